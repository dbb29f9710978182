"""Whether a row of cells is a run of days: dates, day numbers or weekdays."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import groupby, pairwise
from typing import NamedTuple

from solvers.engine.sheets.calendar_words import Weekdays, weekdays_of
from solvers.engine.sheets.dates import ORDERS, Parts, readings

LONGEST_STEP = 4  # days from one heading to the next, where weekends are left out


class Mark(NamedTuple):
    """A heading, which may be merged over several cells."""

    first: int
    last: int
    text: str


Run = list[Mark]


def marks(cells: Sequence[str]) -> Run:
    found, position = [], 0
    for text, alike in groupby(cells):
        count = len(list(alike))
        if text:
            found.append(Mark(position, position + count - 1, text))
        position += count
    return found


def has_day(text: str) -> bool:
    return any(parts.day for parts in readings(text).values())


def is_bare(text: str) -> bool:
    """Only a number, which may be a day's or that of a row."""
    return len(digits := text.removesuffix(".")) < 3 and digits.isdecimal()


def day_parts(texts: Sequence[str], order: str) -> list[Parts]:
    """Empty parts for a text that is no date in this order."""
    found = [readings(text).get(order, Parts()) for text in texts]
    if 2 * sum(bool(parts.weekdays and not parts.month) for parts in found) < len(found):
        return found
    # Among "lun 25" and "mié 27", "mar 26" is not in March.
    return [
        Parts(day=parts.day, weekdays=weekdays)
        if parts.month and (weekdays := weekdays_of(re.sub(r"[\d\W]", "", text)))
        else parts
        for text, parts in zip(texts, found, strict=True)
    ]


def step(earlier: Parts, later: Parts) -> int:
    """The fewest days that can lie between the two; 0 or less if the later does not follow."""
    if not earlier.day or not later.day:
        return 0
    if earlier.whole and later.whole:
        return (later.whole - earlier.whole).days
    if earlier.month and later.month:
        days = (date(2000, later.month, later.day) - date(2000, earlier.month, earlier.day)).days
        return days % 366 - (earlier[1:3] == (2, 28) and later.month == 3)
    if later.day >= earlier.day:
        return later.day - earlier.day
    return later.day + max(0, 28 - earlier.day)


def date_runs(cells: Sequence[str]) -> list[Run]:
    """Stretches of dates that follow each other, in the order of day and month that fits best."""
    dated = [mark for mark in marks(cells) if has_day(mark.text)]
    texts = [mark.text for mark in dated]
    best: list[Run] = []
    for order in ORDERS if any(not text.isdecimal() for text in texts) else ORDERS[:1]:
        runs = _runs(dated, day_parts(texts, order))
        if sum(len(run) ** 2 for run in runs) > sum(len(run) ** 2 for run in best):
            best = runs
    return best


def _runs(dated: Run, parts: list[Parts]) -> list[Run]:
    runs: list[Run] = []
    whole = [one.whole for one in parts if one.whole]
    # Whole dates need not be in order, unless they come again for another team.
    is_free = len(whole) >= 4 and len(whole) == len(set(whole))
    before = Parts()
    for mark, one in zip(dated, parts, strict=True):
        if not one.day:
            continue
        longest = 7 if one.month and before.month and len(dated) > 3 else LONGEST_STEP
        if 0 < step(before, one) <= longest or (is_free and one.whole and before.whole):
            runs[-1].append(mark)
        else:
            runs.append([mark])
        before = one
    return [run for run in runs if _is_steady(run)]


def _is_steady(run: Run) -> bool:
    """Numbers such as 2, 5, 7, 11 are rather counts than days, and T01, T02, T03 are ids."""
    letters = {mark.text.rstrip("0123456789") for mark in run}
    if len(run) > 2 and len(letters) == 1 and len(letter := letters.pop()) < 3 and letter.isalpha():
        return False
    if not all(mark.text.isdecimal() and is_bare(mark.text) for mark in run):
        return True
    steps = [step(Parts(day=int(a.text)), Parts(day=int(b.text))) for a, b in pairwise(run)]
    return steps.count(1) >= 0.6 * len(steps)


def weekday_run(cells: Sequence[str]) -> list[tuple[Mark, Weekdays]]:
    """The longest stretch of weekdays that follow each other in one language."""
    found = [mark for mark in marks(cells) if weekdays_of(mark.text)]
    narrowest = min((mark.last - mark.first + 1 for mark in found), default=1)
    # In "F S S M" the two S are two days, unless every heading is as wide as they are.
    split = [
        Mark(first, first + narrowest - 1, mark.text)
        for mark in found
        for first in range(mark.first, mark.last + 2 - narrowest, narrowest)
    ]
    best: list[tuple[Mark, Weekdays]] = []
    run: list[tuple[Mark, Weekdays]] = []
    for mark in split:
        meanings = weekdays_of(mark.text)
        following = meanings & _after(run[-1][1]) if run else frozenset()
        if not following:
            run = []
        run.append((mark, following or meanings))
        if len(run) > len(best):
            best = run
    for index in reversed(range(len(best) - 1)):
        (mark, meanings), later = best[index], best[index + 1][1]
        best[index] = mark, frozenset(one for one in meanings if _after({one}) & later)
    return best


def _after(meanings: Weekdays | set[tuple[str, int]]) -> set[tuple[str, int]]:
    """Monday may also follow Friday or Saturday."""
    following = {(language, (day + 1) % 7) for language, day in meanings}
    return following | {(language, 0) for language, day in meanings if day in (4, 5)}
