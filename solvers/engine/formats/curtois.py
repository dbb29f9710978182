"""The shift scheduling benchmark of Curtois and Qu."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import PurePath
from typing import NamedTuple

from msgspec.structs import replace

from solvers.engine import limits, rules
from solvers.engine.errors import InputError
from solvers.engine.formats import tidy
from solvers.engine.formats.source import Source, fresh, known, shown, whole_number
from solvers.engine.records import (
    MINUTES_PER_DAY,
    Absence,
    Contract,
    Demand,
    Employee,
    Request,
    check_shift_code,
)
from solvers.engine.scenario import Scenario

FIELDS = {
    "SECTION_HORIZON": "days",
    "SECTION_SHIFTS": "shift, minutes, shifts that cannot follow",
    "SECTION_STAFF": "employee, most shifts, most minutes, fewest minutes, longest run, "
    "shortest run, fewest days off, most weekends",
    "SECTION_DAYS_OFF": "employee, days",
    "SECTION_SHIFT_ON_REQUESTS": "employee, day, shift, weight",
    "SECTION_SHIFT_OFF_REQUESTS": "employee, day, shift, weight",
    "SECTION_COVER": "day, shift, people, weight for too few, weight for too many",
}
REQUIRED = ("SECTION_HORIZON", "SECTION_SHIFTS", "SECTION_STAFF", "SECTION_COVER")
# A spreadsheet that has saved the file may have changed the commas, and quoted some fields.
SEPARATOR = re.compile(r"[,;\t]")


class Terms(NamedTuple):
    """The limits that people on one contract share."""

    most_minutes: int
    fewest_minutes: int
    longest_run: int
    shortest_run: int
    fewest_days_off: int
    most_weekends: int


def recognises(source: Source) -> bool:
    return bool(re.search(r'^[ \t"]*SECTION_(HORIZON|SHIFTS|STAFF)\b', source.text, re.M | re.I))


def read(source: Source) -> Scenario:
    return _Reader(source).scenario()


def _sections(source: Source) -> dict[str, list[tuple[int, list[str]]]]:
    sections: dict[str, list[tuple[int, list[str]]]] = {}
    current = None
    for line, text in source.lines():
        fields = [field.strip().strip('"') for field in SEPARATOR.split(text)]
        while fields and not fields[-1]:
            fields.pop()
        if not fields or fields[0].startswith("#"):
            continue
        if len(fields) == 1 and (name := fields[0].upper()).startswith("SECTION_"):
            with source.at(line):
                current = sections[fresh(known(name, FIELDS, "section"), sections, "section")] = []
        elif current is not None:
            current.append((line, fields))
    for name in REQUIRED:
        if not sections.get(name):
            raise source.error(source.last_line, f"the file ends without any line of {name}")
    return sections


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.sections = _sections(source)
        self.dates: list[date] = []
        self.minutes: dict[str, int] = {}
        self.not_after: dict[str, list[str]] = {}
        self.terms: dict[str, Terms] = {}
        self.most_shifts: dict[str, dict[str, int]] = {}
        self._read_horizon()
        self._read_shifts()
        self._read_staff()

    def scenario(self) -> Scenario:
        contracts = {
            terms: Contract(name=f"Contract {number}", weekly_hours=self._weekly_hours(terms))
            for number, terms in enumerate(dict.fromkeys(self.terms.values()), 1)
        }
        employees = [Employee(id=id_, contract=contracts[t].name) for id_, t in self.terms.items()]
        absences = tuple(dict.fromkeys(self._days_off()))
        requests = (*self._requests(on=True), *self._requests(on=False))
        cover_rules, demand = _weighted_cover(self._cover())
        successions = (
            rules.Sequence(name="Forbidden succession", steps=steps, hard=True)
            for steps in tidy.equal_followers(self.not_after)
        )
        personal = tidy.shared_rules(employees, {id_: self._limits(id_) for id_ in self.terms})
        return Scenario(
            name=PurePath(self.source.name).stem,
            start=self.dates[0],
            days=len(self.dates),
            shift_types=tidy.placeholder_shifts(self.minutes, self.not_after),
            contracts=tuple(contracts.values()),
            employees=tuple(employees),
            demand=tuple(tidy.weekly_template(demand, self.dates)),
            requests=requests,
            absences=absences,
            rules=(*cover_rules, rules.Requests(), *successions, *personal),
        )

    def _rows(self, section: str, optional: int = 0) -> Iterator[tuple[int, list[str]]]:
        """The lines of a section, of which the last `optional` fields may be missing."""
        count = FIELDS[section].count(",") + 1
        for line, fields in self.sections.get(section, ()):
            if not count - optional <= len(fields) <= count:
                cause = f"{section} needs {count} fields ({FIELDS[section]}), not {len(fields)}"
                raise self.source.error(line, cause.replace("1 fields", "1 field"))
            yield line, fields + [""] * (count - len(fields))

    def _day(self, text: str) -> date:
        return self.dates[whole_number(text, "the day", 0, len(self.dates) - 1)]

    def _read_horizon(self) -> None:
        for line, (text,) in self._rows("SECTION_HORIZON"):
            with self.source.at(line):
                if self.dates:
                    raise InputError("SECTION_HORIZON holds one number only")
                days = whole_number(text, "the number of days", 1, limits.MAX_DAYS)
                self.dates = [tidy.UNDATED_START + timedelta(day) for day in range(days)]

    def _read_shifts(self) -> None:
        rows = list(self._rows("SECTION_SHIFTS", optional=1))
        for line, (code, length, _) in rows:
            with self.source.at(line):
                check_shift_code(fresh(code, self.minutes, "shift"))
                self.minutes[code] = whole_number(length, "the minutes", 1, MINUTES_PER_DAY)
        for line, (code, _, followers) in rows:
            with self.source.at(line):
                self.not_after[code] = [known(f, self.minutes, "shift") for f in _parts(followers)]

    def _read_staff(self) -> None:
        names = FIELDS["SECTION_STAFF"].split(", ")[2:]
        for line, (id_, most_shifts, *numbers) in self._rows("SECTION_STAFF"):
            with self.source.at(line):
                caps = self.most_shifts[fresh(id_, self.terms, "employee")] = {}
                for part in _parts(most_shifts):
                    code, equals, number = map(str.strip, part.partition("="))
                    if not equals:
                        raise InputError(f"expected a limit like E=14, not {shown(part)}")
                    fresh(known(code, self.minutes, "shift"), caps, "limit on")
                    caps[code] = whole_number(number, f"the limit on {code}")
                pairs = zip(numbers, names, strict=True)
                self.terms[id_] = Terms(*(whole_number(text, f"the {n}") for text, n in pairs))
                list(self._limits(id_))  # A fault in them belongs to this line.

    def _weekly_hours(self, terms: Terms) -> float:
        return min(168, round(terms.most_minutes / 60 * 7 / len(self.dates), 2))

    def _limits(self, employee: str) -> Iterator[rules.AnyRule]:
        """The employee's limits, without those that no roster can break."""
        terms, days = self.terms[employee], len(self.dates)
        if terms.fewest_minutes > terms.most_minutes:
            raise InputError(f"the fewest minutes of {employee} are above the most")
        capped = terms.most_minutes < days * max(self.minutes.values())
        if capped or terms.fewest_minutes:
            yield rules.WorkingHours(
                minimum=round(terms.fewest_minutes / 60, 3) or None,
                maximum=round(terms.most_minutes / 60, 3) if capped else None,
                window_days=days,
                hard=True,
            )
        shortest = terms.shortest_run if terms.shortest_run > 1 else None
        longest = terms.longest_run if terms.longest_run < days else None
        if shortest or longest is not None:
            yield rules.WorkRun(minimum=shortest, maximum=longest, hard=True)
        if terms.fewest_days_off > 1:
            yield rules.DaysOffRun(minimum=terms.fewest_days_off, hard=True)
        if terms.most_weekends < (days + 1) // 7:
            yield rules.WeekendCount(maximum=terms.most_weekends, window_days=days, hard=True)
        for code, most in self.most_shifts[employee].items():
            if most < min(days, terms.most_minutes // self.minutes[code]):
                yield rules.ShiftCount(shifts=(code,), maximum=most, window_days=days, hard=True)

    def _days_off(self) -> Iterator[Absence]:
        for line, (employee, *days) in self.sections.get("SECTION_DAYS_OFF", ()):
            with self.source.at(line):
                known(employee, self.terms, "employee")
                yield from [Absence(employee=employee, day=self._day(day)) for day in days]

    def _requests(self, on: bool) -> Iterator[Request]:
        section = f"SECTION_SHIFT_{'ON' if on else 'OFF'}_REQUESTS"
        for line, (employee, day, shift, weight) in self._rows(section):
            with self.source.at(line):
                yield Request(
                    employee=known(employee, self.terms, "employee"),
                    day=self._day(day),
                    on=on,
                    shift=known(shift, self.minutes, "shift"),
                    weight=_weight(weight),
                )

    def _cover(self) -> list[Demand]:
        lines: dict[tuple[date, str], Demand] = {}
        for line, (day, shift, people, under, over) in self._rows("SECTION_COVER"):
            with self.source.at(line):
                key = self._day(day), known(shift, self.minutes, "shift")
                if key in lines:
                    raise InputError(f"the cover for {shift} on day {day} is given twice")
                lines[key] = Demand(
                    day=key[0],
                    shift=shift,
                    preferred=whole_number(people, "the people", 0, limits.MAX_EMPLOYEES),
                    under_weight=_weight(under),
                    over_weight=_weight(over),
                )
        # Lines may be left out, but a table that is complete up to a point has been cut off.
        full = [(day, code) for day in self.dates for code in self.minutes]
        if len(lines) < len(full) and list(lines) == full[: len(lines)]:
            day_, code = full[len(lines)]
            cause = f"SECTION_COVER ends before shift {code} of day {self.dates.index(day_)}"
            raise self.source.error(line, f"{cause}; the file seems to be cut off")
        return list(lines.values())


def _parts(text: str) -> list[str]:
    return [part.strip() for part in text.split("|") if part.strip()]


def _weight(text: str) -> int:
    return whole_number(text, "the weight", 0, limits.MAX_WEIGHT)


def _weighted_cover(lines: list[Demand]) -> tuple[list[rules.AnyRule], list[Demand]]:
    """The rules get the commonest weights; a line keeps its own only where they differ."""
    under = Counter(line.under_weight or 0 for line in lines).most_common(1)[0][0]
    over = Counter(line.over_weight or 0 for line in lines).most_common(1)[0][0]
    return [rules.UnderCover(weight=under), rules.OverCover(weight=over)], [
        replace(
            line,
            under_weight=None if line.under_weight == under else line.under_weight,
            over_weight=None if line.over_weight == over else line.over_weight,
        )
        for line in lines
    ]
