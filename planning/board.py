"""A roster as its page and charts show it: with a run's best roster or a proposal laid over it."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from itertools import product
from typing import Any, Generic, Self, TypeVar

from django.db.models import QuerySet

from planning import board_cache
from planning.board_cache import Cells, Kept, Preview, State
from planning.keys import Keys
from planning.models import ApprovedRevision, Roster, RosterRun
from planning.prepared import Prepared
from planning.refusal import Refused
from planning.revisions import approved_revision
from solvers.engine import OFF, Cell, Evaluation, Scenario, Schedule
from solvers.engine.evaluation import Cover
from solvers.engine.gap import gap_text
from solvers.engine.timeline import Timeline

T = TypeVar("T")
CoverLine = tuple[str, str | None]  # shift, skill
LONGEST_MARKED_BREACH = 9  # days


@Prepared
def roster_with_unit(roster: int) -> QuerySet[Roster]:
    return Roster.objects.select_related("unit").filter(pk=roster)


@Prepared
def _last_run(roster: int) -> QuerySet[RosterRun]:
    bulky = ("keys", "run__scenario_json", "run__initial_json", "run__best_json")
    runs = RosterRun.objects.filter(roster=roster).select_related("run").defer(*bulky)
    return runs.order_by("-pk")[:1]


def latest_run(roster: Roster) -> RosterRun | None:
    return _last_run.first(roster.pk)


class _Once(Generic[T]):
    """A property that is worked out once.

    Before Python 3.12, `cached_property` holds a lock for all instances meanwhile, and two requests
    could each wait for the other: one with that lock, and one with the roster's.
    """

    def __init__(self, work_out: Callable[[Any], T]) -> None:
        self._work_out = work_out

    def __get__(self, instance: Any, owner: type | None = None) -> T:
        if instance is None:
            return self  # type: ignore[return-value]
        value = vars(instance)[self._work_out.__name__] = self._work_out(instance)
        return value


@dataclass
class Board:
    """Its parts are worked out when first asked for, and shared with other requests."""

    roster: Roster
    run: RosterRun | None
    kept: Kept
    state: State
    preview: Preview | None

    @classmethod
    def of(
        cls, roster: Roster, approved: ApprovedRevision | None = None, *, newest: bool = False
    ) -> Self:
        """The roster as it is now, or one of its approved revisions.

        During a run it has the best roster that the page was last sent, or with `newest` the best
        that there is.
        """
        # The run is read before the cells: if it ends in between, the page still asks again.
        link = None if approved else latest_run(roster)
        fresh = roster_with_unit.first(roster.pk)
        if fresh is None:
            raise Refused("This roster has been deleted.")
        if fresh.is_approved:
            approved = approved or approved_revision(fresh)
        kept, state = board_cache.current(fresh, approved)
        preview = None
        if link and link.is_open and not approved and (link.run.is_active or link.is_proposal):
            link.roster = fresh
            with kept.lock:
                preview = kept.preview_of(link, newest)
        return cls(fresh, link, kept, state, preview)

    @classmethod
    def sketch(cls, roster: Roster) -> Self | None:
        """The saved cells without a score, where that is much quicker than the whole board."""
        kept = board_cache.sketch_of(roster)
        return cls(roster, None, kept, kept.state, None) if kept else None

    @property
    def keys(self) -> Keys:
        return self.kept.keys

    @property
    def scenario(self) -> Scenario:
        return self.kept.scenario_of(self.state)

    @property
    def timeline(self) -> Timeline:
        """Cheaper than the scenario's after a change of locks, and right in all but those."""
        return self.kept.rescorer.timeline

    @property
    def fingerprint(self) -> str:
        return self.kept.fingerprint(self.state)

    def remember(self, key: Hashable, work_out: Callable[[], T]) -> T:
        """Works out once what follows from the unit's records alone."""
        return self.kept.memo(key, work_out)

    @property
    def saved(self) -> Schedule:
        """The cells in the database."""
        rows = self.state.rows.items()
        return self.state.memo(
            "saved",
            lambda: Schedule(start=self.roster.start, rows={id_: row.cells for id_, row in rows}),
        )

    @property
    def saved_evaluation(self) -> Evaluation:
        return self.state.memo("evaluation", lambda: self.kept.evaluate(self.state, self.saved))

    @_Once
    def schedule(self) -> Schedule:
        if not (self.preview and self.run):
            return self.saved
        rows = dict(self.saved.rows)
        for id_ in self.preview.cells.keys() & rows.keys():
            rows[id_] = self._previewed_row(self.preview, id_, self.run.revision)
        if self.timeline.duties:
            self._leave_duties_with_their_holders(rows)
        return Schedule(start=self.roster.start, rows=rows)

    def _previewed_row(self, preview: Preview, id_: str, began: int) -> tuple[Cell, ...]:
        saved, known = self.state.rows[id_], preview.shown.get(id_)
        if known is None or known[0] is not saved:
            cells = list(saved.cells)
            for day, cell in preview.cells[id_].items():
                if saved.revisions.get(day, 0) <= began:
                    cells[day] = cell
            known = preview.shown[id_] = saved, tuple(cells)
        return known[1]

    def _leave_duties_with_their_holders(self, rows: dict[str, tuple[Cell, ...]]) -> None:
        """A duty that was given out by hand during the run does not go where the run has it."""
        began = self.run.revision if self.run else 0
        holders = {
            (day, row.cells[day].duty): id_
            for id_, row in self.state.rows.items()
            for day, revision in row.revisions.items()
            if revision > began and row.cells[day].duty
        }
        for (day, duty), holder in holders.items():
            for id_, row in rows.items():
                if row[day].duty == duty and id_ != holder:
                    rows[id_] = (*row[:day], OFF, *row[day + 1 :])

    @property
    def evaluation(self) -> Evaluation:
        if self.preview is None:
            return self.saved_evaluation
        with self.kept.lock:
            if self.preview.scored is None or self.preview.scored[0] is not self.state:
                evaluation = self.kept.evaluate(self.state, self.schedule, self._locks_to_come())
                self.preview.scored = self.state, evaluation
            return self.preview.scored[1]

    def _locks_to_come(self) -> Cells:
        if not (self.run and self.run.locks_result):
            return {}
        saved = self.saved.rows
        return {
            id_: {day: cell for day, cell in enumerate(row) if cell != saved[id_][day]}
            for id_, row in self.schedule.rows.items()
            if row != saved[id_]
        }

    @property
    def gap(self) -> str:
        """How far from the best possible; empty unless a run's bound holds for today's scenario."""
        link = self.run
        if link is None or link.run.bound is None or not link.fingerprint or self.evaluation.hard:
            return ""
        unchanged = link.fingerprint == self.fingerprint
        return gap_text(self.evaluation.penalty, link.run.bound) if unchanged else ""

    @_Once
    def cover(self) -> dict[CoverLine, dict[int, Cover]]:
        """By line and day number, with the lines in the order of the shift types and skills."""
        scenario = self.timeline.scenario
        lines: dict[CoverLine, dict[int, Cover]] = {
            (shift.code, skill): {}
            for shift in scenario.shift_types
            for skill in (None, *scenario.skills)
        }
        for cover in self.evaluation.cover:
            lines[cover.shift, cover.skill][self.timeline.day(cover.day)] = cover
        return {line: days for line, days in lines.items() if days}

    @_Once
    def breached_days(self) -> dict[str, set[int]]:
        """For each person who breaks a hard rule, the days to mark.

        A breach that runs over weeks, such as too few hours, marks the person and no day.
        """
        marked: dict[str, set[int]] = {}
        for found in self.evaluation.findings[: self.evaluation.hard]:
            for employee in found.employees:
                marked.setdefault(employee, set())
            if len(found.cells or found.days) <= LONGEST_MARKED_BREACH:
                for employee, day in found.cells or product(found.employees, found.days):
                    marked.setdefault(employee, set()).add(self.timeline.day(day))
        return marked

    def line_label(self, shift: str, skill: str | None) -> str:
        label = self.timeline.shift_types[shift].label
        return f"{label} · {skill}" if skill else label
