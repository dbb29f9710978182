"""Musliu's format for rotating workforce scheduling: numbers and names, with any white space."""

import re
from datetime import time
from pathlib import PurePath

from solvers.engine import limits, rules
from solvers.engine.formats.source import Source, fresh, known, shown, whole_number
from solvers.engine.formats.tidy import UNDATED_START
from solvers.engine.kinds.rota.loop import week_rows
from solvers.engine.kinds.rota.records import MAX_WEEKS, WEEK
from solvers.engine.records import DAY_OFF, MINUTES_PER_DAY, Demand, ShiftType
from solvers.engine.scenario import Scenario

LONGEST_BLOCK = 10_000
# A spreadsheet that has saved the file may have put its separators and quotes in.
WORD = re.compile(r'[^\s,;"]+')


class _Words:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.line = 1
        self.rest = iter(
            (line, word)
            for line, text in source.lines()
            for word in WORD.findall(text.partition("#")[0])
        )

    def word(self, what: str) -> str:
        self.line, word = next(self.rest, (self.source.last_line, ""))
        if not word:
            raise self.source.error(self.line, f"the file ends before {what}")
        return word

    def number(self, what: str, low: int, high: int) -> int:
        word = self.word(what)
        with self.source.at(self.line):
            return whole_number(word, what, low, high)

    def block(self, what: str) -> tuple[int, int]:
        low = self.number(f"the shortest block of {what}", 0, LONGEST_BLOCK)
        return low, self.number(f"the longest block of {what}", low, LONGEST_BLOCK)


def recognises(source: Source) -> bool:
    """It begins with three lines of one number each, or with a week's worth and more in all."""
    if re.search(r'^[ \t"]*#+\s*Length of the schedule', source.text, re.M | re.I):
        return True
    words = [word for _, (_, word) in zip(range(3 + WEEK), _Words(source).rest, strict=False)]
    return len(words) == 3 + WEEK and words[0] == str(WEEK) and all(map(str.isdecimal, words))


def read(source: Source) -> Scenario:
    words = _Words(source)
    days = words.number("the length of the schedule", 0, limits.MAX_DAYS)
    if days != WEEK:
        raise source.error(words.line, f"a row of the schedule must have {WEEK} days, not {days}")
    weeks = words.number("the number of employees", 1, MAX_WEEKS)
    count = words.number("the number of shifts", 1, limits.MAX_SHIFT_TYPES)
    needs = [[words.number("the demand", 0, MAX_WEEKS) for _ in range(WEEK)] for _ in range(count)]
    found: list[rules.AnyRule] = [
        rules.UnderCover(hard=True),
        rules.OverCover(hard=True),
    ]
    shift_types: dict[str, ShiftType] = {}
    for _ in range(count):
        shift = _shift_type(words, shift_types)
        shift_types[shift.code] = shift
        low, high = words.block(shift.code)
        name = f"Blocks of {shift.code}"
        found.append(
            rules.WorkRun(name=name, shifts=(shift.code,), minimum=low, maximum=high, hard=True)
        )
    low, high = words.block("days off")
    found.append(rules.DaysOffRun(minimum=low, maximum=high, hard=True))
    low, high = words.block("work")
    found.append(rules.WorkRun(minimum=low, maximum=high, hard=True))
    found += _sequences(words, [*shift_types, DAY_OFF])
    for line, word in words.rest:
        raise source.error(line, f"{shown(word)} follows the last forbidden sequence")
    return Scenario(
        name=PurePath(source.name).stem,
        kind="rota",
        start=UNDATED_START,
        days=WEEK,
        shift_types=tuple(shift_types.values()),
        employees=week_rows(weeks),
        demand=tuple(
            Demand(shift=code, weekday=weekday, preferred=need, minimum=need, maximum=need)
            for code, week in zip(shift_types, needs, strict=True)
            for weekday, need in enumerate(week)
        ),
        rules=tuple(found),
    )


def _shift_type(words: _Words, earlier: dict[str, ShiftType]) -> ShiftType:
    code, line = words.word("the name of a shift"), words.line
    start = words.number(f"the start of {code}", 0, MINUTES_PER_DAY)
    end = start + words.number(f"the length of {code}", 1, MINUTES_PER_DAY)
    first, last = (time(*divmod(minute % MINUTES_PER_DAY, 60)) for minute in (start, end))
    with words.source.at(line):
        return ShiftType(code=fresh(code, earlier, "shift"), start=first, end=last)


def _sequences(words: _Words, codes: list[str]) -> list[rules.Sequence]:
    counts = {n: words.number(f"the number of sequences of {n}", 0, 1000) for n in (2, 3)}

    def step() -> tuple[str]:
        word = words.word("the end of the forbidden sequences")
        with words.source.at(words.line):
            return (known(word, codes, "shift"),)

    found = [tuple(step() for _ in range(n)) for n, count in counts.items() for _ in range(count)]
    return [rules.Sequence(steps=steps, hard=True) for steps in dict.fromkeys(found)]
