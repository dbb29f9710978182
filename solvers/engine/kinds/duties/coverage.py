"""What holds in every roster of duties: each goes to one person, and nobody has two on a day."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from solvers.engine import wording
from solvers.engine.cell import Assignment, Cell
from solvers.engine.finding import Finding
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.primitives import Primitives
from solvers.engine.roster_view import RosterView
from solvers.engine.rules.base import Rule
from solvers.engine.schedule import Schedule
from solvers.engine.timeline import Person, Timeline

# The severity of a duty that nobody has. It is below that of any other breach, so that a short
# depot gets a legal roster with duties left over, not a full one that cuts people's rest.
UNASSIGNED = 0.25


class CrowdedSchedule(Schedule, frozen=True, kw_only=True):
    """A roster from a file that gives someone several duties on a day. A cell holds the first."""

    surplus: tuple[Assignment, ...]


class Holders(NamedTuple):
    day: int
    duty: Duty
    people: list[Person]


def cell_of(duty: Duty) -> Cell:
    return Cell(shift=duty.shift, duty=duty.id)


def duty_text(duty: Duty) -> str:
    return f"{duty.id} on {wording.day_text(duty.start.date())}"


def holders(timeline: Timeline, schedule: Schedule) -> Iterator[Holders]:
    """Each duty of the period, with those who have it."""
    people: dict[tuple[int, str | None], list[Person]] = defaultdict(list)
    by_id = {person.employee.id: person for person in timeline.people}
    for employee, person in by_id.items():
        for day, cell in enumerate(schedule.rows[employee]):
            if cell.duty is not None:
                people[day, cell.duty].append(person)
    for item in _surplus(schedule):
        people[timeline.day(item.day), item.duty].append(by_id[item.employee])
    for key, duty in timeline.duties.items():
        if 0 <= key[0] < timeline.days:
            yield Holders(key[0], duty, people.get(key, []))


def unassigned(timeline: Timeline, schedule: Schedule) -> list[Duty]:
    """In order of time."""
    duties = (duty for _, duty, people in holders(timeline, schedule) if not people)
    return sorted(duties, key=lambda duty: (duty.start, duty.id))


def _surplus(schedule: Schedule) -> tuple[Assignment, ...]:
    return schedule.surplus if isinstance(schedule, CrowdedSchedule) else ()


class DutiesGiven(Rule, frozen=True, kw_only=True, tag="duties_given"):
    title = "Duties given out"
    measure = "shift"

    def check(self, roster: RosterView) -> Iterator[Finding]:
        timeline = roster.timeline
        rows = {row.person.employee.id: row for row in roster.rows}
        for day, duty, people in holders(timeline, roster.schedule):
            if not people:
                text = f"Nobody has {duty_text(duty)}, {duty.start:%H:%M} to {duty.end:%H:%M}"
                yield self.finding(timeline, [], [day], UNASSIGNED * 1j, text, shift=duty.shift)
            elif len(people) > 1:
                names = wording.list_text(person.name for person in people)
                text = f"{duty_text(duty)} is given more than once: to {names}"
                yield self.finding(timeline, people, [day], (len(people) - 1) * 1j, text)
            if people and duty.employee in rows and rows[duty.employee].person not in people:
                owner = rows[duty.employee].person.name
                text = f"{people[0].name} has {duty_text(duty)}, which is pre-assigned to {owner}"
                yield self.finding(timeline, people, [day], 1j, text)
        for row in roster.rows:
            for day, shift in enumerate(row.shifts):
                if shift and row.cells[day].duty is None and day not in row.person.locks:
                    label, when = timeline.shift_types[shift].label, timeline.date(day)
                    text = f"{row.person.name} works {label} on {wording.day_text(when)}"
                    yield self.finding(timeline, [row.person], [day], 1j, f"{text} without a duty")
        for item in _surplus(roster.schedule):
            row, day = rows[item.employee], timeline.day(item.day)
            text = (
                f"{row.person.name} has both {row.cells[day]} and {item.duty} on "
                f"{wording.day_text(item.day)}; the other rules count only the first"
            )
            yield self.finding(timeline, [row.person], [day], 1j, text)

    def compile(self, into: Primitives) -> None:
        """Nothing to cost: a search moves whole duties, and counts those that it leaves over."""
