"""What titles and sheet names say about the period."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from solvers.engine.sheets.calendar_words import month_of
from solvers.engine.sheets.dates import Parts, readings, without_era
from solvers.engine.sheets.values import plain
from solvers.engine.sheets.vocabulary import WEEK

YEAR = r"(?:19|20|21)\d\d"
ABOUT_THE_FILE = re.compile(
    r"\b(printed|signed|updated|created|issued|approved|revised|version|last \w+ed|stand|erstellt"
    r"|gedruckt|geandert|bijgewerkt|imprime|mis a jour|actualizado)\b.*"
)
NUMERIC = re.compile(
    rf"(?<![\d:])(?:(?:{YEAR} ?[年년] ?)?\d\d? ?[月월](?: ?\d\d? ?[日일])?"
    rf"|{YEAR}([./-]) ?\d\d?\1 ?\d\d?|\d\d?([./-])\d\d?\2(?:{YEAR}|\d\d)|\d\d?\. \d\d?\. {YEAR}"
    rf"|\d\d?[./-]{YEAR}|{YEAR}[./-]\d\d?|\d\d?\.\d\d?\.|\d\d?/\d\d?)(?![\d:])"
)
WORD = re.compile(r"[^\W\d_]+")
ORDINAL = r"(?:st|nd|rd|th|er|\.)?"
DAY_BEFORE = re.compile(rf"(?<![\d:])(\d\d?){ORDINAL}(?: ?- ?\d\d?{ORDINAL})?[ -]?(?:of |de )?$")
DAY_AND_YEAR_AFTER = re.compile(
    rf"\.?(?:[ -]?(\d\d?)(?:st|nd|rd|th)?\b(?![:.]\d)(?: ?- ?\d\d?\b)?)?"
    rf"(?:,?[ _-]?(?:de )?({YEAR}))?"
)
SHORT_YEAR = re.compile(r"(?:-| ?['\u2019])([2-6]\d)\b")  # Feb-27, as Excel shows a month
CALENDAR_WEEKS = ("kw", "cw", "kalenderwoche", "v", "uge", "uke")  # "Week 1" may be a rota's
WEEK_NUMBER = re.compile(
    rf"(?<![^\W\d])(?:{'|'.join(WEEK)})\.? ?(?:nr?o?\.? ?)?(\d\d?)(?![\d:]|[./-]\d\d?\b)"
    r"|第(\d\d?)[周週]"
)


@dataclass
class Hints:
    dates: list[Parts] = field(default_factory=list)  # in every way that they can be read
    months: list[Parts] = field(default_factory=list)
    years: set[int] = field(default_factory=set)
    week: int | None = None
    iso_week: tuple[int, int] | None = None  # where one text has the year and the week

    @property
    def name_a_time(self) -> bool:
        return bool(self.dates or self.months or self.iso_week)

    def name_the_same(self, other: "Hints") -> bool:
        mine, theirs = ((one.dates, one.months, one.iso_week) for one in (self, other))
        return mine == theirs


def read_hints(texts: Iterable[str]) -> Hints:
    """The result is shared, and must not be changed."""
    return _hints(tuple(dict.fromkeys(texts)))


@lru_cache(maxsize=1000)
def _hints(texts: tuple[str, ...]) -> Hints:
    hints = Hints()
    lone_months: list[Parts] = []
    calendar_week, latest_week = None, 0
    for text in [*texts, *_split_over_cells(texts)]:
        text = ABOUT_THE_FILE.sub("", re.sub("[«»]", "", plain(text[:300])))
        text = without_era(text)
        years = [int(year) for year in re.findall(rf"(?<!\d){YEAR}(?!\d)", text)]
        hints.years.update(years)
        if week := WEEK_NUMBER.search(text):
            before, latest_week = latest_week, int(week[1] or week[2])
            # Of the weeks that stand over one row of days, the first counts.
            if not (before and (latest_week == before + 1 or (latest_week == 1 and before > 51))):
                hints.week = latest_week
                if years:
                    hints.iso_week = years[0], hints.week
                elif week[0].startswith(CALENDAR_WEEKS):
                    calendar_week = hints.week
        for found in NUMERIC.finditer(text):
            ways = readings(found[0])
            # As in a table, 25.01.27 is not taken for a day of 2025.
            usual = [parts for order, parts in ways.items() if order != "ymd"]
            for parts in dict.fromkeys(usual or ways.values()):
                (hints.dates if parts.day else hints.months).append(parts)
                hints.years.update([parts.year] if parts.year and not years else [])
        _add_named(hints, lone_months, WEEK_NUMBER.sub(" ", NUMERIC.sub(" ", text)))
    if calendar_week and len(hints.years) == 1 and not hints.iso_week:
        hints.iso_week = min(hints.years), calendar_week
    # Without a number beside it, April may be the manager.
    hints.months = list(dict.fromkeys(hints.months or lone_months))
    return hints


def _split_over_cells(texts: tuple[str, ...]) -> list[str]:
    """A form may have a box for the year and one for the number of the month or the week."""
    joined = plain(" ".join(text for text in texts[:50] if len(text) < 10))
    year = re.search(rf"\b{YEAR}\b", joined)
    month = re.search(r"\b(?:month|monat|maand|mois|mes|mese):? (\d\d?)\b|\b(\d\d?) [月월]", joined)
    if year and month:
        return [f"{month[1] or month[2]}/{year[0]}"]
    pairs = pairwise(plain(text).rstrip(":") for text in texts[:50])
    return [f"{a} {b}" for a, b in pairs if a in CALENDAR_WEEKS and b.isdecimal()][:1]


def _add_named(hints: Hints, lone_months: list[Parts], text: str) -> None:
    all_words = list(WORD.finditer(text))
    found = [word for word in all_words if month_of(word[0])]
    is_only_months = len(found) == len(all_words)
    for word in found:
        ahead, behind = DAY_BEFORE.search(text[: word.start()]), text[word.end() :]
        rest = DAY_AND_YEAR_AFTER.match(behind)
        assert rest is not None
        before, (after, year) = ahead and ahead[1], rest.groups()
        if short := None if before or year else SHORT_YEAR.match(behind):
            after, year = None, f"20{short[1]}"
            hints.years.add(int(year))
        parts = Parts(int(year) if year else None, month_of(word[0]))
        is_in_range = len(found) > 1 and re.match(r" ?[-/] ?\w", behind[rest.end() :])
        if year or is_in_range or is_only_months:
            hints.months.append(parts)
        elif month_of(word[0], in_full=True) or before or after:
            lone_months.append(parts)
        if before and after and not year:  # 25-Jan-27
            parts = parts._replace(year=2000 + int(after))
            hints.years.add(2000 + int(after))
        if day := before or after:
            hints.dates.append(parts._replace(day=int(day)))
