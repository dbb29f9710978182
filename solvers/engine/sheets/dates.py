"""Dates in any usual spelling. Day or month first is settled for a whole table, or else asked."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date, time, timedelta
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from solvers.engine.errors import InputError
from solvers.engine.formats.source import shown
from solvers.engine.limits import FIRST_YEAR, LAST_YEAR
from solvers.engine.sheets.book import Book
from solvers.engine.sheets.calendar_words import Weekdays, month_of, weekdays_of
from solvers.engine.sheets.values import as_time, clock_minutes, plain
from solvers.engine.wording import MONTHS, WEEKDAYS, dated_text

ORDER = "dates"  # the key of the answer, which is one of the orders
START = "start"  # and of the one that gives the first date
ORDERS = ("dmy", "mdy", "ymd")
TRAILING_CLOCK = re.compile(
    r"(.+?)(?:,? |(?<=\d)t)(\d{1,2}:\d\d)(?::\d\d(?:[.,]\d+)?)?( ?[ap]\.?m\.?)?"
    r"( ?(?:z|utc|[+-]\d\d:?\d\d))?(?: uhr)?"
)
TOKEN = re.compile(
    r"(\d{1,8})(?:([年년月월日일号])(?![曜요])|st\b|nd\b|rd\b|th\b|er\b)?|([^\W\d_]+)"
)
REMARK = re.compile(r"(?<=\d) ?(?:[*†]+|\([^\d()]+\))$")  # as on a holiday: 25* or 25 (PH)
DAY_WORD = re.compile(r"^(?:day|tag|dag|jour|dia|giorno) (?=\d\d?$)")
ERA = re.compile(r"令和 ?(\d\d?) ?(?=年)|^r(\d\d?)(?=[./]\d\d?[./]\d)")
PUNCTUATION = frozenset(" .,/-()[]'")
MARKS = {"年": "y", "년": "y", "月": "m", "월": "m", "日": "d", "일": "d", "号": "d"}
FILLERS = frozenset(("of", "de", "del", "den", "the", "feira", "г", "года", "r", "р"))  # noqa: RUF001
SERIALS = range(36_526, 73_051)  # what a spreadsheet stores for the years 2000 to 2099


class Parts(NamedTuple):
    """As much of a date as a cell gives."""

    year: int | None = None
    month: int | None = None
    day: int | None = None
    weekdays: Weekdays = frozenset()

    @property
    def whole(self) -> date | None:
        return (
            date(self.year, self.month, self.day) if self.year and self.month and self.day else None
        )

    def fits(self, day: date) -> bool:
        return (
            self.day in (None, day.day)
            and self.month in (None, day.month)
            and self.year in (None, day.year)
            and (not self.weekdays or any(day.weekday() == one for _, one in self.weekdays))
        )


Readings = Mapping[str, Parts]  # by each order in which the text makes sense


@lru_cache(maxsize=20_000)
def split_clock(text: str) -> tuple[str, time | None]:
    """The date of `25/01/2027 5:00 pm` as text, and its time."""
    found = TRAILING_CLOCK.fullmatch(plain(text)) if ":" in text and len(text) < 70 else None
    minutes = clock_minutes(found[2] + (found[3] or "")) if found else None
    return (found[1], as_time(minutes)) if found and minutes is not None else (text, None)


def without_era(text: str) -> str:
    """Japan counts its years from 2019."""
    return ERA.sub(lambda era: str(2018 + int(era[1] or era[2])), text)


@lru_cache(maxsize=100_000)
def readings(text: str) -> Readings:
    """Empty unless the text is a date or a part of one, and nothing else."""
    if len(text) > 70 or ("ª" in text and weekdays_of(text)):
        return {}
    text = DAY_WORD.sub("", without_era(plain(split_clock(text)[0])))
    if (remark := REMARK.search(text)) and not weekdays_of(remark[0]):
        text = text[: remark.start()]
    if not PUNCTUATION.issuperset(TOKEN.sub("", text)):
        return {}
    tokens = TOKEN.findall(text)
    numbers = [digits for digits, mark, _ in tokens if digits and not mark]
    marked = {MARKS[mark]: digits for digits, mark, _ in tokens if mark}
    words = [word for _, _, word in tokens if word and word not in FILLERS]
    if len(words) > 2 or len(marked) + len(numbers) + sum(bool(t[2]) for t in tokens) < len(tokens):
        return {}
    # "mar 26" is a Tuesday in Spain and a day in March in England; the row's other cells tell.
    months = [word for word in words if month_of(word) and not weekdays_of(word)]
    if not months and len(numbers) < 3 and not re.search(r"\d[./-]\d\d?\b", text):
        months = [word for word in words if month_of(word)][-1:]
    if len(months) > 1:
        return {}
    others = list(words)
    if months:
        others.remove(months[0])
        marked["m"] = str(month_of(months[0]))
    weekdays = weekdays_of(others[0]) if others else frozenset()
    if len(others) > 1 or (others and not weekdays) or not (words or numbers or marked):
        return {}
    found = {order: _parts(order, numbers, marked, weekdays) for order in ORDERS}
    return {order: parts for order, parts in found.items() if parts}


def _parts(
    order: str, numbers: list[str], marked: dict[str, str], weekdays: Weekdays
) -> Parts | None:
    if len(numbers) == 1 and not marked:
        if len(digits := numbers[0]) == 8:
            numbers = [digits[:4], digits[4:6], digits[6:]]
        elif int(digits) in SERIALS and not weekdays:
            return Parts(*(date(1899, 12, 30) + timedelta(int(digits))).timetuple()[:3])
    fields = dict(marked)
    if years := [digits for digits in numbers if len(digits) == 4]:
        if "y" in fields or len(years) > 1 or (len(numbers) == 3 and numbers[1] == years[0]):
            return None
        order = "ymd" if numbers[0] == years[0] else order.replace("ymd", "dmy")
        fields["y"], numbers = years[0], [digits for digits in numbers if digits != years[0]]
    if "m" in marked:
        order = "dym"
    wanted = [field for field in order if field not in fields]
    if len(numbers) < len(wanted) and "y" in wanted:
        wanted.remove("y")
    if len(numbers) == 1 and len(wanted) == 2:
        wanted = ["m" if "y" in fields else "d"]
    if len(numbers) > len(wanted) or any(len(digits) > 2 for digits in numbers):
        return None
    fields |= zip(wanted, numbers, strict=False)
    year, month, day = (int(fields[field]) if field in fields else None for field in "ymd")
    if year is not None and len(fields["y"]) == 2:
        year += 2000 if year < 70 else 1900
    if year is not None and not FIRST_YEAR <= year <= LAST_YEAR:
        return None
    with suppress(ValueError):
        date(year or 2000, 1 if month is None else month, 1 if day is None else day)
        return Parts(year, month, day, weekdays)
    return None


def is_whole_date(text: str) -> bool:
    return any(parts.whole for parts in readings(text).values())


def choose_order(book: Book, texts: Iterable[str], shortest_run: int | None = None) -> str:
    """The order of day, month and year in which these dates are written.

    A roster's dates follow each other. So if `shortest_run` is given and there are as many dates,
    an order in which they do is taken over one that scatters them across the year.
    """
    found = {text: ways for text in dict.fromkeys(texts) if (ways := readings(text))}
    orders = [order for order in ORDERS if all(order in ways for ways in found.values())]
    if not orders:
        return _mixed_orders(book, found)
    if book.answers.get(ORDER) not in orders:
        orders = _fitting_weekdays(found, orders) or orders
        if shortest_run and len(found) >= shortest_run:
            runs = [o for o in orders if _is_run([ways[o] for ways in found.values()])]
            orders = runs or orders
        orders = _starting_as_told(book, found, orders) or orders
    if len(orders) > 1 and "ymd" in orders and book.answers.get(ORDER) != "ymd":
        orders.remove("ymd")  # rare with a year of two digits, and the same as another otherwise
    unclear = [text for text, ways in found.items() if len({ways[o] for o in orders}) > 1]
    if not unclear:
        return orders[0]
    if ORDER not in book.answers and all(re.search(r"\d\. ?\d", text) for text in unclear):
        book.note("Dates with dots are read day first.")
        return orders[0]
    choices = [(order, _spelled(found[unclear[0]][order])) for order in orders]
    either = " or ".join(label for _, label in choices)
    return book.ask(ORDER, f"Day or month first: is {shown(unclear[0])} {either}?", choices)


def _mixed_orders(book: Book, found: Mapping[str, Readings]) -> str:
    first, second = (
        next(text for text, ways in found.items() if order not in ways) for order in ORDERS[:2]
    )
    cause = f"{shown(first)} and {shown(second)} do not have day and month in the same order"
    raise book.error("", f"{cause}; write all dates alike")


def _fitting_weekdays(found: Mapping[str, Readings], orders: list[str]) -> list[str]:
    def fits(parts: Parts) -> bool:
        return parts.whole is None or parts.fits(parts.whole)

    return [order for order in orders if all(fits(ways[order]) for ways in found.values())]


def _starting_as_told(book: Book, found: Mapping[str, Readings], orders: list[str]) -> list[str]:
    def first(order: str) -> str:
        return str(min((ways[order].whole or date.max for ways in found.values()), default=""))

    return [order for order in orders if first(order) == book.answers.get(START)]


def _is_run(dates: list[Parts]) -> bool:
    days = sorted({date(p.year or 2000, p.month or 1, p.day or 1) for p in dates})
    gaps = [(later - day).days for day, later in pairwise(days)]
    return sum(gap <= 7 for gap in gaps) > 0.7 * len(gaps)


def _spelled(parts: Parts) -> str:
    month = MONTHS[parts.month - 1] if parts.month else None
    return " ".join(str(part) for part in (parts.day, month, parts.year) if part)


def parse_date(text: str, order: str, what: str = "the date") -> date:
    parts = readings(text).get(order, Parts())
    if parts.whole is None:
        lack = "has no year" if parts.day and parts.month else "is not a date"
        raise InputError(f"{what}, {shown(text)}, {lack}; write it like 2027-01-25")
    if not parts.fits(parts.whole):
        weekday = WEEKDAYS[parts.whole.weekday()]
        raise InputError(f"{shown(text)} cannot be right: {dated_text(parts.whole)} is a {weekday}")
    return parts.whole


def parse_weekday(text: str, others: Iterable[str] = ()) -> int | None:
    """0 for Monday. The `others` of its row or column tell the language: "ma" is in several."""
    meanings = weekdays_of(text)
    for other in others:
        languages = {language for language, _ in weekdays_of(other)}
        meanings = frozenset(m for m in meanings if m[0] in languages) or meanings
    english = {weekday for language, weekday in meanings if language == "en"}
    found = english or {weekday for _, weekday in meanings}
    return found.pop() if len(found) == 1 else None
