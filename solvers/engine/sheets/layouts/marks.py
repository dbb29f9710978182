"""What a roster's cells hold: a day off, times or a code. Also reads a legend of the codes."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import time
from functools import lru_cache

from solvers.engine.formats.source import folded
from solvers.engine.sheets import vocabulary as words
from solvers.engine.sheets.values import (
    as_time,
    clock_minutes,
    number_readings,
    plain,
    span_text,
    time_span,
)
from solvers.engine.sheets.vocabulary import heading

Times = tuple[time, time]
SPAN_IN_TEXT = re.compile(r"\d[\d:.h]*(?: ?[ap]m)? ?(?:-|to|bis) ?\d[\d:.h]*(?: ?[ap]m)?")
DEFINITION = re.compile(r"(?:^|(?<=[\s,;|(]))([^\s,;|=:(]{1,12}) ?(?:=|:(?!\d))")
AFTER_CODE = re.compile(r"((?:^|[,;|] ?)[^\W\d]{1,3}) (?:[-\u2013\u2014] |\()")  # in place of =
FIGURE = re.compile(r"-?\d+(?:[:/]\d+)+|[\d.,]+ ?%")


@lru_cache(maxsize=50_000)
def is_off(text: str) -> bool:
    return words.OFF_MARKS.issuperset(plain(text)) or (
        heading(text) in words.DAY_OFF and "(" not in text[1:]
    )


@lru_cache(maxsize=50_000)
def is_number(text: str) -> bool:
    """Also hours like 7:30, a percentage, and a count against a target like 3/4."""
    return all(
        number_readings(part) or (FIGURE.fullmatch(part) and not time_span(part))
        for part in text.split("\t")
    )


def is_clock(text: str) -> bool:
    return len(text) > 2 and clock_minutes(text) is not None


def explains(label: str, code: str) -> bool:
    """As in a legend's row `Early | E`."""
    return len(code) < 4 <= len(label) and code.isalpha() and heading(label) in words.MEANINGS


def joined_times(start: str, end: str) -> str | None:
    first, last = clock_minutes(start), clock_minutes(end)
    return None if first is None or last is None else span_text((as_time(first), as_time(last)))


def split_times(text: str) -> tuple[str, Times | None]:
    """The code and the times of `E 06:00-14:00` or `E (6-14)`. The code may be missing."""
    if times := time_span(text):
        return "", times
    code, _, rest = text.partition(" ")
    times = time_span(rest.strip("() "))
    if times is None:
        code, _, rest = text.rpartition(" ")
        times = time_span(rest.strip("()"))
    return (code, times) if times and code and not SPAN_IN_TEXT.search(code) else (text, None)


def one_text(text: str) -> str:
    """A day's columns or lines as one cell: the code if there is one, and else the times.

    Several codes or spans are all kept, as they are no single shift.
    """
    parts = list(dict.fromkeys(filter(None, map(str.strip, re.split(r"[\t\n]", text)))))
    if len(parts) < 2:
        return " ".join(text.split()) if not parts else " ".join(parts[0].split())
    if time_span(" ".join(parts)):
        return " ".join(parts)
    spans = [part for part in parts if time_span(part)]
    codes = [p for p in parts if p not in spans and not (is_number(p) or is_clock(p) or is_off(p))]
    if len(codes) == len(spans) == 1:
        return f"{codes[0]} {spans[0]}"
    if codes or spans:
        return (" + " if "\t" in text or not codes else " ").join(codes or spans)
    if is_off(parts[0]):
        return parts[0]
    clocks = [part for part in parts if is_clock(part)]
    if len(clocks) > 3:
        return " + ".join(clocks)
    return joined_times(*(clocks if len(clocks) > 1 else parts)[:2]) or " + ".join(parts)


@dataclass
class Legend:
    """All by the folded code."""

    spellings: dict[str, str] = field(default_factory=dict)
    times: dict[str, Times] = field(default_factory=dict)
    meanings: dict[str, str] = field(default_factory=dict)

    def read(self, rows: Iterable[Sequence[str]], codes: Collection[str]) -> None:
        """Takes rows like `E | Early | 06:00-14:00` and texts like `E = 6-14, F = free`."""
        for cells in rows:
            cells = list(dict.fromkeys(filter(None, cells)))[:30]
            if len(cells) > 1 and explains(cells[0], cells[1]):
                cells[:2] = cells[1::-1]
            starts = [i for i, cell in enumerate(cells) if not time_span(cell) and len(cell) < 4]
            for index, cell in enumerate(cells):
                end = next((i for i in starts if i > index and not cells[i].isdecimal()), None)
                if index in starts or (index == 0 and folded(cell) in codes):
                    self._add(cell, cells[index + 1 : end][:3] or cells[index + 1 :][:1])
                pieces = DEFINITION.split(AFTER_CODE.sub(r"\1 = ", cell[:500]))
                for code, meaning in zip(pieces[1::2], pieces[2::2], strict=True):
                    self._add(code, [meaning.strip(" ,;|)")])

    def _add(self, code: str, texts: list[str]) -> None:
        key = folded(code)
        if not texts or not texts[0] or key in self.spellings or time_span(code):
            return
        clocks = [text for text in texts if ":" in text and is_clock(text)]
        span = SPAN_IN_TEXT.search(plain(" ".join(texts)))
        times = time_span(
            (joined_times(*clocks[:2]) or "") if len(clocks) > 1 else span[0] if span else ""
        )
        is_worded = texts[0][0].isalpha() and len(texts[0].encode()) > 2
        if times:
            self.times[key] = times
        if is_worded:
            self.meanings[key] = texts[0]
        if times or is_worded:
            self.spellings[key] = code

    def says_off(self, code: str) -> bool:
        return code not in self.times and is_off(self.meanings.get(code, "?"))
