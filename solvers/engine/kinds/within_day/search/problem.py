"""Lays a scenario out for the kernels, and reads a schedule back from their cells."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.engine.cell import OFF, Cell, Segment
from solvers.engine.compiler.timed import Timed, compile_timed
from solvers.engine.errors import InputError
from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.within_day.agenda import Agenda, Piece, agenda_of
from solvers.engine.kinds.within_day.kernels import layout
from solvers.engine.kinds.within_day.kernels.layout import CELL, FIRST_TASK, IDLE, MOST_PIECES
from solvers.engine.kinds.within_day.records import Pin
from solvers.engine.roster_view import check_fit
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.timeline import Person

MAX_CELLS = 200_000  # people x days; 1.3 kB each, a few times over for each worker
MAX_PAIRS = 30_000_000  # people x tasks
Triple = tuple[int, int, int]  # a PIECE


@dataclass(frozen=True)
class Problem:
    scenario: Scenario

    def __post_init__(self) -> None:
        people = len(self.scenario.staff)
        for what, size, most in (
            ("days", self.scenario.days, MAX_CELLS),
            ("tasks", len(self.agenda.tasks), MAX_PAIRS),
        ):
            if people * size > most:
                raise InputError(
                    f"People times {what} comes to more than {most:,}; optimise a shorter period"
                )

    @cached_property
    def agenda(self) -> Agenda:
        return agenda_of(self.scenario.timeline)

    @cached_property
    def timed(self) -> Timed:
        return compile_timed(self.scenario, self._mark)

    @cached_property
    def has_activities(self) -> bool:
        return bool(self.scenario.time_demand)

    @cached_property
    def task_ids(self) -> list[str]:
        return list(self.agenda.tasks)

    @cached_property
    def _task_numbers(self) -> dict[str, int]:
        return {id_: FIRST_TASK + number for number, id_ in enumerate(self.task_ids)}

    def what(self, segment: Segment) -> int:
        if segment.task is not None:
            return self._task_numbers[segment.task]
        if segment.activity is not None:
            return self.scenario.skills.index(segment.activity)
        return layout.PAID_BREAK if segment.paid else layout.UNPAID_BREAK

    def _triples(self, day: int, cell: Cell) -> list[Triple]:
        return [(p.start, p.end, self.what(p.segment)) for p in self.agenda.pieces(day, cell)]

    def _mark(self, day: int, cell: Cell) -> int:
        """As kernels/shift_cost.py makes it."""
        mark = 0
        for triple in self._triples(day, cell):
            for part in triple:
                mark = (mark * layout.MARK_FACTOR + part) & layout.MARK_MASK
        return mark

    def empty_cells(self) -> Array:
        people, days = len(self.scenario.staff), self.scenario.days
        cells = np.zeros((people, days), CELL)
        cells["person"], cells["day"] = np.indices((people, days))
        first = 0
        for (person, day), pin in self.agenda.pins.items():
            stop = first + len(pin.segments) + (pin.shift is not None)
            cells["first_pin"][person.index, day], cells["stop_pin"][person.index, day] = (
                first,
                stop,
            )
            first = stop
        return cells

    def write(self, cells: Array, person: Person, day: int, cell: Cell) -> None:
        record = cells[person.index, day]
        record["choice"] = self.timed.compiled.choices.index(cell.plain)
        if cell.shift is None:
            record["start"] = record["end"] = record["count"] = 0
            return
        _, _, start, end, _ = self.scenario.timeline.work(day, cell)
        triples = self._triples(day, cell)
        if len(triples) > MOST_PIECES:
            raise InputError(
                f"The shift of {person.name} on {self.scenario.timeline.date(day)} has more than "
                f"{MOST_PIECES} activities, tasks and breaks, which is too many to optimise"
            )
        if self.has_activities and day not in person.locks:
            edges = zip(
                [start, *(t[1] for t in triples)], [*(t[0] for t in triples), end], strict=True
            )
            gaps = [(since, until, IDLE) for since, until in edges if since < until]
            triples = sorted(triples + gaps[: MOST_PIECES - len(triples)])
        record["start"], record["end"], record["count"] = start, end, len(triples)
        record["pieces"][: len(triples)] = triples

    def cells(self, schedule: Schedule | None) -> Array:
        """The nearest that the search may start from: with locks and pins, and without overlaps."""
        timeline, cells = self.scenario.timeline, self.empty_cells()
        if schedule is not None:
            check_fit(timeline, schedule)
        for person in timeline.people:
            row = schedule.rows[person.employee.id] if schedule else (OFF,) * timeline.days
            for day, cell in enumerate(row):
                cells["locked"][person.index, day] = day in person.locks
                cell = person.locks.get(day) or self._mended(person, day, cell)
                if cell.shift:
                    self.write(cells, person, day, cell)
        return cells

    def _mended(self, person: Person, day: int, cell: Cell) -> Cell:
        timeline, choices = self.scenario.timeline, self.timed.compiled.choices
        allowed = self.timed.compiled.model.allowed[person.index, day]
        midnight, pin = timeline.instant(day), self.agenda.pins.get((person, day))
        pinned = (
            [Piece(midnight + s.start, midnight + s.end, s) for s in pin.segments] if pin else []
        )
        if cell.shift is None and not (pin and (pin.shift or pinned)) and allowed[0]:
            return OFF
        code, start, end = self._frame(day, cell, pin, pinned)
        options = [choices[choice] for choice in np.flatnonzero(allowed)]
        plain = min(options, key=lambda c: (c.shift != code, not c.shift, c.skill != cell.skill))
        if plain.shift is None or (plain.shift != code and allowed[0] and not pin):
            return OFF
        if code is None:
            _, _, start, end, _ = timeline.usual(day, plain.shift)
        kept: list[Piece] = []
        own = self.agenda.pieces(day, cell) if cell.shift else []
        for piece in pinned + own:
            apart = all(piece.end <= other.start or other.end <= piece.start for other in kept)
            if apart and start <= piece.start and piece.end <= end:
                kept.append(piece)
        return Cell(
            shift=plain.shift,
            skill=plain.skill,
            start=start - midnight,
            end=max(end, start + 1) - midnight,
            segments=tuple(piece.segment for piece in sorted(kept, key=lambda piece: piece.start)),
        )

    def _frame(
        self, day: int, cell: Cell, pin: Pin | None, pinned: list[Piece]
    ) -> tuple[str | None, int, int]:
        """The type and the times of a shift that holds its pins."""
        timeline = self.scenario.timeline
        if pin and pin.start is not None and pin.end is not None:
            return pin.shift, timeline.instant(day) + pin.start, timeline.instant(day) + pin.end
        times = [at for piece in pinned for at in piece[:2]]
        times += timeline.work(day, cell)[2:4] if cell.shift else ()
        if not times:
            return None, 0, 0
        start, end = min(times), max(times)
        return cell.shift or self.agenda.nearest_type(day, start, end), start, end

    def schedule(self, cells: Array) -> Schedule:
        rows = {
            person.employee.id: tuple(
                person.locks.get(day) or self._cell(person, day, record)
                for day, record in enumerate(cells[person.index])
            )
            for person in self.scenario.timeline.people
        }
        return Schedule(start=self.scenario.start, rows=rows)

    def _cell(self, person: Person, day: int, record: Array) -> Cell:
        if not record["choice"]:
            return OFF
        timeline, plain = self.scenario.timeline, self.timed.compiled.choices[record["choice"]]
        midnight, times = timeline.instant(day), (int(record["start"]), int(record["end"]))
        triples = [t for t in record["pieces"][: record["count"]].tolist() if t[2] != IDLE]
        earlier = person.earlier.get(day, OFF)  # which may leave its times unsaid
        if earlier.plain == plain and timeline.work(day, earlier)[2:4] == times:  # noqa: SIM102
            if self._triples(day, earlier) == triples:
                return earlier
        return Cell(
            shift=plain.shift,
            skill=plain.skill,
            start=times[0] - midnight,
            end=times[1] - midnight,
            segments=tuple(
                self._segment(s - midnight, e - midnight, what) for s, e, what in triples
            ),
        )

    def _segment(self, start: int, end: int, what: int) -> Segment:
        if what >= FIRST_TASK:
            return Segment(start=start, end=end, task=self.task_ids[what - FIRST_TASK])
        if what >= 0:
            return Segment(start=start, end=end, activity=self.scenario.skills[what])
        return Segment(start=start, end=end, paid=what == layout.PAID_BREAK)
