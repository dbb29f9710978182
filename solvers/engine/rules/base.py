"""What all rules share: importance, whom, which days and which shifts they cover."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date, time
from typing import TYPE_CHECKING, Annotated, ClassVar, Literal

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.limits import MAX_WEIGHT
from solvers.engine.primitives import MARGIN, NIGHT_ENDS, Curve, RowFunction, RowKind
from solvers.engine.records import MINUTES_PER_DAY, Record, ShiftType, minute_of_day
from solvers.engine.roster_view import RosterView, Row
from solvers.engine.rules.parameters import Parameter, ParameterError, check_parameters
from solvers.engine.timeline import Person, Timeline

if TYPE_CHECKING:
    from solvers.engine.primitives import Primitives

Names = Mapping[str, str]  # employee id to the name shown
PEOPLE_FIELDS = frozenset({"contracts", "employees"})
SHIFT_FIELDS = frozenset({"shifts", "nights_only", "ends_after", "longer_than", "no_longer_than"})
DAY_FIELDS = frozenset({"weekdays", "holidays", "since", "until"})

NightsOnly = Annotated[
    bool,
    Parameter(
        "Nights only", "flag", "Shifts with an hour or more between 00:00 and 06:00", "shifts"
    ),
]
Shape = Annotated[
    Literal["constant", "linear", "quadratic"],
    Parameter(
        "Penalty",
        "choice",
        section="importance",
        choices=(
            ("constant", "The same for any breach"),
            ("linear", "In step with the size of the breach"),
            ("quadratic", "With the square of its size, which spreads breaches out"),
        ),
        advanced=True,
    ),
]


def is_night(shift: ShiftType) -> bool:
    start = minute_of_day(shift.start)
    end = start + shift.minutes
    small_hours = max(0, min(end, NIGHT_ENDS) - start)
    return small_hours + min(max(0, end - MINUTES_PER_DAY), NIGHT_ENDS) >= 60


class Rule(Record, frozen=True, kw_only=True, tag_field="kind", cache_hash=True):
    """A kind of rule holds its parameters, its sentence, its check and its translation."""

    name: Annotated[str, Parameter("Name", "text", section="importance", advanced=True)] = ""
    hard: Annotated[bool, Parameter("Must never be broken", "flag", section="importance")] = False
    weight: Annotated[
        float, Parameter("Weight", "number", section="importance", high=MAX_WEIGHT, advanced=True)
    ] = 1
    penalty: Shape = "linear"
    contracts: Annotated[
        tuple[str, ...], Parameter("Contracts", "names", section="people", refers_to="contract")
    ] = ()
    employees: Annotated[
        tuple[str, ...], Parameter("People", "names", section="people", refers_to="employee")
    ] = ()
    weekdays: Annotated[tuple[int, ...], Parameter("Only on", "weekdays", section="days")] = ()
    holidays: Annotated[bool, Parameter("On public holidays", "flag", section="days")] = False
    since: Annotated[date | None, Parameter("From", "date", section="days")] = None
    until: Annotated[date | None, Parameter("Until", "date", section="days")] = None
    shifts: Annotated[
        tuple[str, ...], Parameter("Shift types", "names", section="shifts", refers_to="shift")
    ] = ()
    nights_only: NightsOnly = False
    ends_after: Annotated[
        time | None,
        Parameter("Only nights that end after", "time", section="shifts", advanced=True),
    ] = None
    longer_than: Annotated[
        float | None,
        Parameter("Longer than (hours)", "number", section="shifts", high=24, advanced=True),
    ] = None
    no_longer_than: Annotated[
        float | None,
        Parameter("No longer than (hours)", "number", section="shifts", high=24, advanced=True),
    ] = None

    title: ClassVar[str]
    group: ClassVar[str]  # the heading under which the catalogue lists it
    measure: ClassVar[str]  # what the size of a breach is counted in, and so the weight is per
    unused: ClassVar[frozenset[str]] = frozenset()  # common fields that mean nothing for it
    only_for: ClassVar[tuple[str, ...]] = ()  # kinds of planning; none means all

    def __post_init__(self) -> None:
        check_parameters(self)
        if self.since and self.until and self.until < self.since:
            raise ParameterError("until", "“Until” must not be before “From”")
        self.validate()

    def validate(self) -> None:
        """Raises ParameterError if the kind's own parameters do not fit together."""

    def clause(self, names: Names) -> str:
        """The sentence from its verb on: "work at most 5 days in a row"."""
        raise NotImplementedError

    def check(self, roster: RosterView) -> Iterator[Finding]:
        raise NotImplementedError

    def compile(self, into: "Primitives") -> None:
        raise NotImplementedError

    @property
    def kind(self) -> str:
        return str(self.__struct_config__.tag)

    @property
    def label(self) -> str:
        return self.name or self.title

    @property
    def curve(self) -> Curve:
        return Curve.of(self.hard, self.weight, self.penalty, self.measure)

    def covers_person(self, person: Person) -> bool:
        if not self.contracts and not self.employees:
            return True
        return person.employee.contract in self.contracts or person.employee.id in self.employees

    def is_in_dates(self, timeline: Timeline, day: int) -> bool:
        if self.since and day < timeline.day(self.since):
            return False
        return not (self.until and day > timeline.day(self.until))

    def covers_day(self, timeline: Timeline, day: int) -> bool:
        if not (self.weekdays or self.holidays or self.since or self.until):
            return True
        chosen = timeline.is_one_of(day, self.weekdays, self.holidays)
        return chosen and self.is_in_dates(timeline, day)

    def covers_shift(self, shift: ShiftType) -> bool:
        end = (minute_of_day(shift.start) + shift.minutes) % MINUTES_PER_DAY
        return (
            (not self.shifts or shift.code in self.shifts)
            and (is_night(shift) or not (self.nights_only or self.ends_after))
            and (self.ends_after is None or end > minute_of_day(self.ends_after))
            and (self.longer_than is None or shift.minutes > round(self.longer_than * 60))
            and (self.no_longer_than is None or shift.minutes <= round(self.no_longer_than * 60))
        )

    @property
    def limits_shifts(self) -> bool:
        by_time = self.nights_only or self.ends_after or self.longer_than
        return bool(self.shifts or by_time) or self.no_longer_than is not None

    def people(self, timeline: Timeline) -> list[Person]:
        return [person for person in timeline.people if self.covers_person(person)]

    def codes(self, timeline: Timeline) -> frozenset[str]:
        """The codes of the shift types covered."""
        return timeline.remember(
            (self, "codes"),
            lambda: frozenset(c for c, s in timeline.shift_types.items() if self.covers_shift(s)),
        )

    def sentence(self, names: Names | None = None) -> str:
        """The rule read back. `names` gives the name to show for an employee's id."""
        verb = "must" if self.hard else "should"
        return f"{self.subject(names or {})} {verb} {self.clause(names or {})}{self._when()}."

    def subject(self, names: Names) -> str:
        if self.unused >= PEOPLE_FIELDS:
            return "The roster"
        parts = [names.get(employee, employee) for employee in self.employees]
        if self.contracts:
            parts.insert(0, f"Everyone on {wording.list_text(self.contracts, 'or')}")
        return wording.list_text(parts) or "Everyone"

    def shift_noun(self) -> str:
        """What one covered shift is called: "shift", "night", "E or L shift"."""
        noun = "night" if self.nights_only or self.ends_after else "shift"
        return f"{wording.list_text(self.shifts, 'or')} {noun}".strip()

    def chosen_days(self) -> list[str]:
        days = [f"{wording.WEEKDAYS[weekday]}s" for weekday in self.weekdays]
        return days + ["public holidays"] * self.holidays

    def days_joint(self) -> str:
        return "on"

    def _when(self) -> str:
        days = self.chosen_days()
        parts = [f"{self.days_joint()} {wording.list_text(days)}"] if days else []
        if self.since:
            parts.append(f"from {wording.dated_text(self.since)}")
        if self.until:
            parts.append(f"until {wording.dated_text(self.until)}")
        only = [f"end after {self.ends_after:%H:%M}"] if self.ends_after else []
        if self.longer_than is not None:
            only.append(f"last more than {wording.duration_text(self.longer_than * 60)}")
        if self.no_longer_than is not None:
            only.append(f"last at most {wording.duration_text(self.no_longer_than * 60)}")
        text = f", {' '.join(parts)}" if parts else ""
        return f"{text} (shifts that {wording.list_text(only)})" if only else text

    def finding(
        self,
        timeline: Timeline,
        people: Iterable[Person],
        days: Iterable[int],
        cost: complex,
        message: str,
        *,
        shift: str | None = None,
        skill: str | None = None,
        by_locks: bool = False,
    ) -> Finding:
        """`people` and `days` are the cells that make the breach: if all are locked, it stays."""
        people = list(people)
        days = [day for day in days if day in timeline.period]
        if cost.imag and people and days:
            by_locks |= all(day in person.locks for person in people for day in days)
        return Finding(
            rule=self.label,
            kind=self.kind,
            message=message,
            penalty=cost.real,
            severity=cost.imag,
            employees=tuple(person.employee.id for person in people),
            days=tuple(map(timeline.date, days)),
            shift=shift,
            skill=skill,
            by_locks=cost.imag > 0 and by_locks,
        )


class RowRule(Rule, frozen=True, kw_only=True):
    """A rule that judges each person's row by itself."""

    def check_row(self, row: Row) -> Iterator[Finding]:
        raise NotImplementedError

    def compile_row(self, into: "Primitives", person: Person) -> None:
        raise NotImplementedError

    def check(self, roster: RosterView) -> Iterator[Finding]:
        for row in roster.rows:
            if self.covers_person(row.person):
                yield from self.check_row(row)

    def compile(self, into: "Primitives") -> None:
        for person in self.people(into.timeline):
            self.compile_row(into, person)

    def begins(self, timeline: Timeline, day: int) -> bool:
        """Whether a run, sequence or rest that begins on this day is judged."""
        return day < timeline.days and self.covers_day(timeline, day)

    def row_function(self, timeline: Timeline, kind: RowKind, *arguments: int) -> RowFunction:
        days = timeline.remember(
            (self, "margin"),
            lambda: tuple(self.covers_day(timeline, d) for d in range(-MARGIN, timeline.days + 1)),
        )
        return RowFunction(kind, arguments, self.curve, days, self.codes(timeline))

    def row_finding(
        self, row: Row, days: Iterable[int], cost: complex, text: str, by_locks: bool = False
    ) -> Finding:
        """`text` follows the person's name."""
        message = f"{row.person.name} {text}"
        return self.finding(row.timeline, [row.person], days, cost, message, by_locks=by_locks)
