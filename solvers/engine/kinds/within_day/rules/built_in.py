"""What holds in every scenario that is planned within the day. Each breach has severity 1."""

from collections.abc import Iterator
from dataclasses import replace

from solvers.engine import wording
from solvers.engine.finding import Finding
from solvers.engine.kinds.within_day.agenda import LACKING, Crew, Due, Shift, agenda_of
from solvers.engine.kinds.within_day.rules.inside import InsideRule, minutes_text
from solvers.engine.kinds.within_day.rules.tasks import PlanRule
from solvers.engine.roster_view import RosterView, Row
from solvers.engine.rules.rest import NoOverlap
from solvers.engine.timeline import Person


class ShiftTimes(InsideRule, frozen=True, kw_only=True, tag="shift_times"):
    """A shift keeps to its type's window, and to the plan's opening and closing."""

    title = "Shift times"
    measure = "shift"

    def breaches(self, shift: Shift) -> Iterator[tuple[float, str]]:
        if fault := self._fault(shift):
            label = shift.agenda.timeline.shift_types[shift.cell.shift or ""].label
            span = shift.agenda.span_text(shift.start, shift.end)
            yield 1, f"works {label} on {shift.when} from {span}, but {fault}"

    def _fault(self, shift: Shift) -> str | None:
        agenda, start, end = shift.agenda, shift.start, shift.end
        bounds, clock = agenda.bounds(shift.day, shift.cell.shift or ""), agenda.clock_text
        if start < agenda.opens:
            return f"no shift may start before {agenda.plan.opens:%Y-%m-%d %H:%M}"
        if end > agenda.closes:
            return f"no shift may end after {agenda.plan.closes:%Y-%m-%d %H:%M}"
        if not bounds.distance(start, end):
            return None
        for value, low, high, verb, words, text in (
            (start, *bounds[0:2], "start", ("at", "no earlier than", "no later than"), clock),
            (end, *bounds[2:4], "end", ("at", "no earlier than", "no later than"), clock),
            (end - start, *bounds[4:6], "last", ("exactly", "at least", "at most"), minutes_text),
        ):
            if not low <= value <= high:
                word = words[0 if low == high else 1 if value < low else 2]
                return f"it must {verb} {word} {text(low if value < low else high)}"
        return None


class OneThingAtATime(InsideRule, frozen=True, kw_only=True, tag="one_thing_at_a_time"):
    title = "Two things at once"
    measure = "overlap"

    def breaches(self, shift: Shift) -> Iterator[tuple[float, str]]:
        agenda, latest = shift.agenda, None
        for piece in shift.pieces:
            if latest and piece.start < latest.end:
                both = " and ".join(agenda.segment_text(p.segment) for p in (latest, piece))
                span = agenda.span_text(piece.start, min(piece.end, latest.end))
                yield 1, f"has {both} at once on {shift.when}, from {span}"
            if not latest or piece.end > latest.end:
                latest = piece


class Qualified(InsideRule, frozen=True, kw_only=True, tag="qualified"):
    """People have what their activities and tasks need, if only as a substitute."""

    title = "Skills for activities and tasks"
    measure = "segment"

    def breaches(self, shift: Shift) -> Iterator[tuple[float, str]]:
        agenda = shift.agenda
        for start, end, segment in shift.pieces:
            if agenda.suits(shift.person, segment) == LACKING:
                what, span = agenda.segment_text(segment), agenda.span_text(start, end)
                yield 1, f"is not qualified for {what}, {shift.when} {span}"


class OwnWorkingDay(InsideRule, frozen=True, kw_only=True, tag="own_working_day"):
    """Where the plan says when the working day starts, a shift has only that day's tasks."""

    title = "Tasks of another working day"
    measure = "segment"

    def breaches(self, shift: Shift) -> Iterator[tuple[float, str]]:
        first, stop = shift.agenda.working_hours(shift.day)
        for start, _, segment in shift.pieces:
            if segment.task is not None and not first <= start < stop:
                what = f"{shift.agenda.segment_text(segment)} at {shift.agenda.clock_text(start)}"
                yield 1, f"has {what} in the shift of {shift.when}, which is another working day"


class Pins(InsideRule, frozen=True, kw_only=True, tag="pins"):
    title = "Locked times, tasks and breaks"
    measure = "segment"

    def check_row(self, row: Row) -> Iterator[Finding]:
        agenda = agenda_of(row.timeline)
        for day in row.timeline.period if agenda.pins else ():
            if (pin := agenda.pins.get((row.person, day))) is None:
                continue
            cell, midnight = row.cells[day], row.timeline.instant(day)
            lost = [
                (agenda.segment_text(part), midnight + part.start, midnight + part.end)
                for part in pin.segments
                if part not in cell.segments
            ]
            if pin.shift is not None:
                times = midnight + (pin.start or 0), midnight + (pin.end or 0)
                if cell.shift != pin.shift or row.timeline.work(day, cell)[2:4] != times:
                    lost.append((pin.shift, *times))
            for what, start, end in lost:
                when = f"{wording.day_text(pin.day)} {agenda.span_text(start, end)}"
                yield self.row_finding(row, [day], 1j, f"lacks {what}, {when}, which is locked")


class TasksAsGiven(PlanRule, frozen=True, kw_only=True, tag="tasks_as_given"):
    """Whoever has a task does all of it with the others, and those assigned beforehand have it."""

    title = "Tasks as given"
    measure = "person"

    def check(self, roster: RosterView) -> Iterator[Finding]:
        timeline, agenda = roster.timeline, agenda_of(roster.timeline)
        for id_, crew in agenda.crews(roster.rows).items():
            due = agenda.tasks[id_]
            for person, parts in crew.parts.items():
                if person not in crew.proper:
                    spans = wording.list_text(agenda.span_text(*part) for part in parts)
                    when = f"{wording.day_text(timeline.moment(parts[0][0]))} {spans}"
                    fault = self._fault(roster, due, crew, person)
                    text = f"{person.name} has {due.task.label}, {when}, but {fault}"
                    yield self._finding(roster, person, crew.days[person], text)
            for name in due.task.assigned:
                if (absent := agenda.people.get(name)) and absent not in crew.parts:
                    text = f"{absent.name} lacks {due.task.label}, which was assigned beforehand"
                    yield self._finding(roster, absent, [due.day], text)

    def _finding(self, roster: RosterView, person: Person, days: list[int], text: str) -> Finding:
        """Other cells bear on it, so that locks on these alone do not make it certain."""
        return replace(self.finding(roster.timeline, [person], days, 1j, text), by_locks=False)

    def _fault(self, roster: RosterView, due: Due, crew: Crew, person: Person) -> str:
        task, span = due.task, agenda_of(roster.timeline).dated_text(due.start, due.end)
        if due.is_done_by(crew.parts[person]):
            others = wording.list_text(other.name for other in crew.proper)
            if len(crew.proper) == task.people:
                return f"it is already done by {others}"
            return f"not at the same time as {others}"
        if due.is_fixed:
            return f"it runs from {span}"
        parts = f"up to {task.parts} parts of at least {minutes_text(task.shortest_part)}"
        how = parts if task.parts > 1 else "one go"
        return f"it takes {minutes_text(due.minutes)} within {span}, in {how}"


BUILT_IN = tuple(
    kind(hard=True)
    for kind in (
        NoOverlap,
        ShiftTimes,
        OneThingAtATime,
        Qualified,
        OwnWorkingDay,
        Pins,
        TasksAsGiven,
    )
)
