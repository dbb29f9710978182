"""What a server process keeps of a roster between requests.

Nothing here is trusted without asking the database: the unit's stamp says whether the scenario
still holds, and the log which cells to read again. So any number of processes can serve a roster.
"""

from __future__ import annotations

from collections import OrderedDict, defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cache
from hashlib import sha256
from threading import Lock, RLock
from typing import Any, NamedTuple, TypeVar, cast

import msgspec
from django.db.models import QuerySet

from planning.keys import Keys
from planning.kinds import site_kind
from planning.models import ApprovedRevision, Roster, RosterCell, RosterChange, RosterRun
from planning.prepared import Prepared
from planning.revisions import Notes, contents, draft_notes, notes_of
from planning.run_results import proposed_cells
from planning.scenarios import current_scenario
from solvers.engine import OFF, Assignment, Cell, Evaluation, Scenario, Schedule, evaluate
from solvers.engine.rescoring import Rescorer, can_rescore

T = TypeVar("T")
MOST_ROSTERS = 24
MOST_CELLS = 400_000  # of all rosters kept, besides the one in use; about 1 kB each
SKETCHED_FROM = 12_000  # cells
COLUMNS = ("employee", "day", "shift_type", "skill", "detail", "locked", "pins", "revision")

Cells = dict[str, dict[int, Cell]]  # by employee and day


@Prepared
def cells_since(roster: int, revision: int) -> QuerySet[RosterCell, tuple[Any, ...]]:
    return RosterCell.objects.filter(roster=roster, revision__gt=revision).values_list(*COLUMNS)


@Prepared
def _logged_from(roster: int, revision: int) -> QuerySet[RosterChange, tuple[int, datetime]]:
    log = RosterChange.objects.filter(roster=roster, revision__gte=revision)
    return log.values_list("revision", "time")


class SavedRow(NamedTuple):
    """Never changed, so that the same object means the same row. Dictionaries are by day."""

    cells: tuple[Cell, ...]
    locks: dict[int, Cell]
    pins: dict[int, Any]
    revisions: dict[int, int]


class Memo:
    """Values that are worked out once, by one thread."""

    def __init__(self, lock: RLock) -> None:
        self.lock = lock
        self._values: dict[Hashable, Any] = {}

    def __call__(self, key: Hashable, work_out: Callable[[], T]) -> T:
        with self.lock:
            if key not in self._values:
                self._values[key] = work_out()
            return cast(T, self._values[key])


@dataclass
class State:
    """The roster at one revision."""

    revision: int
    logged_at: datetime | None  # tells it from a revision of that number that was rolled back
    rows: dict[str, SavedRow]
    notes: Notes
    by_locks: Memo  # shared with the states that have the same locks
    memo: Memo


@dataclass
class Preview:
    """What a run's best roster changes."""

    run: int
    version: int
    cells: Cells
    shown: dict[str, tuple[SavedRow, tuple[Cell, ...]]] = field(default_factory=dict)
    scored: tuple[State, Evaluation] | None = None


class Kept:
    """One roster under one stamp of its unit. Hold `lock` to use it."""

    def __init__(
        self, roster: Roster, approved: ApprovedRevision | None, lock: RLock, sketch: bool = False
    ) -> None:
        self.lock, self.memo, self.is_sketch = lock, Memo(lock), sketch
        self.stamp, self.approved = roster.unit.stamp, approved
        self.keys = Keys.of(roster)
        self.preview: Preview | None = None
        self._load_plain = cache(self.keys.load_cell)
        self._start = roster.start
        logged = roster.changes.filter(revision=roster.revision).values_list("time", flat=True)
        logged_at = logged.first()
        if approved:
            self.keys = Keys(self.keys.ids | {"employee": approved.employee_ids})
            self.scenario, schedule = contents(approved)
            locks = self._by_day(self.scenario.locks)
            rows = {id_: SavedRow(row, locks[id_], {}, {}) for id_, row in schedule.rows.items()}
            notes = notes_of(approved)
        else:
            # The cells first, so that the scenario is at least as new as their pins.
            stored = list(roster.cells.values_list(*COLUMNS))
            self.scenario, notes = current_scenario(roster, sketch=sketch), draft_notes(roster)
            empty = SavedRow((OFF,) * roster.days, {}, {}, {})
            rows = {employee.id: empty for employee in self.scenario.staff}
            rows |= self._changed_rows(roster, rows, stored)
        self.rescorer = Rescorer(self.scenario)
        self.state = State(roster.revision, logged_at, rows, notes, Memo(lock), Memo(lock))
        self.state.by_locks("scenario", lambda: self.scenario)
        # A kind of planning may add locks of its own.
        locks = self._by_day(self.scenario.locks)
        self._cells_hold_locks = all(row.locks == locks[id_] for id_, row in rows.items())

    def catch_up(self, roster: Roster) -> bool:
        """Reads what has changed since. False if that takes a new scenario."""
        state = self.state
        times = dict(_logged_from(roster.pk, state.revision))
        if times.get(state.revision) != state.logged_at:
            return False
        revision = max(times, default=state.revision)
        if revision == state.revision:
            return True
        rows, notes, by_locks = state.rows, state.notes, state.by_locks
        if not self.approved:
            changed = self._changed_rows(roster, rows, cells_since(roster.pk, state.revision))
            if any(row.pins != rows[id_].pins for id_, row in changed.items()):
                return False
            if any(row.locks != rows[id_].locks for id_, row in changed.items()):
                if not self._cells_hold_locks:
                    return False
                by_locks = Memo(self.lock)
            rows, notes = rows | changed, draft_notes(roster)
        self.state = State(revision, times[revision], rows, notes, by_locks, Memo(self.lock))
        return True

    def scenario_of(self, state: State) -> Scenario:
        def with_locks() -> Scenario:
            return msgspec.structs.replace(self.scenario, locks=self._locks(state))

        return state.by_locks("scenario", with_locks)

    def fingerprint(self, state: State) -> str:
        """Equal for two states if their scenarios are."""

        def digest(value: Any) -> str:
            return sha256(msgspec.json.encode(value)).hexdigest()

        rest = self.memo(
            "rest", lambda: digest(msgspec.structs.asdict(self.scenario) | {"locks": ()})
        )
        return rest + state.by_locks("locks", lambda: digest(self._locks(state)))

    def evaluate(self, state: State, schedule: Schedule, held: Cells | None = None) -> Evaluation:
        """`held` are further locks."""
        with self.lock:
            if not can_rescore(self.scenario):
                return evaluate(self.scenario_of(state), schedule)
            locks = {id_: row.locks for id_, row in state.rows.items()}
            if not self._cells_hold_locks:
                locks = self._by_day(self.scenario.locks)
            for id_, cells in (held or {}).items():
                locks[id_] = locks[id_] | cells
            return self.rescorer.evaluate(schedule, locks)

    def preview_of(self, link: RosterRun, newest: bool) -> Preview:
        """While the run goes on, the best roster that was read last will do, unless `newest`."""
        known, run = self.preview, link.run
        will_do = known and (known.version == run.best_version or (run.is_active and not newest))
        if known and known.run == run.pk and will_do:
            return known
        worked = (
            (cell.employee, cell.day, cell.shift, cell.skill, cell.detail)
            for cell in proposed_cells(link)
        )
        self.preview = Preview(run.pk, run.best_version, self._cells(link.roster, worked))
        return self.preview

    def _locks(self, state: State) -> tuple[Assignment, ...]:
        timeline = self.rescorer.timeline
        return tuple(
            Assignment.of(id_, timeline.date(day), row.locks[day])
            for id_, row in state.rows.items()
            for day in sorted(row.locks)
        )

    def _by_day(self, assignments: Iterable[Assignment]) -> Cells:
        cells: Cells = defaultdict(dict)
        for item in assignments:
            cells[item.employee][(item.day - self._start).days] = item.cell
        return cells

    def _cells(self, roster: Roster, stored: Iterable[tuple[Any, ...]]) -> Cells:
        """Stored cells as they are today, from the first five of `COLUMNS`."""
        names, start = self.keys.names["employee"], self._start.toordinal()
        cells: Cells = defaultdict(dict)
        for employee, day, shift, skill, detail, *_ in stored:
            if employee in names and 0 <= (offset := day.toordinal() - start) < roster.days:
                cells[names[employee]][offset] = (
                    self.keys.load_cell(shift, skill, detail)
                    if detail
                    else self._load_plain(shift, skill)
                )
        if not cells or roster.kind == "shifts":  # which has nothing that can go out of date
            return cells
        worked = [
            Assignment.of(id_, date.fromordinal(start + day), cell)
            for id_, row in cells.items()
            for day, cell in row.items()
            if cell.shift
        ]
        now = self._by_day(site_kind(roster.kind).current(roster, worked))
        return {id_: {day: now[id_].get(day, OFF) for day in row} for id_, row in cells.items()}

    def _changed_rows(
        self, roster: Roster, rows: dict[str, SavedRow], stored: Iterable[tuple[Any, ...]]
    ) -> dict[str, SavedRow]:
        names, start = self.keys.names["employee"], self._start.toordinal()
        by_employee: dict[str | None, dict[int, tuple[Any, ...]]] = defaultdict(dict)
        for row in stored:
            by_employee[names.get(row[0])][row[1].toordinal() - start] = row
        changed = {}
        for id_, cells in self._cells(roster, stored).items():
            if old := rows.get(id_):
                values, locks, pins, revisions = list(old.cells), *map(dict, old[1:])
                for day, cell in cells.items():
                    locked, pinned, revisions[day] = by_employee[id_][day][5:]
                    values[day] = cell
                    locks.pop(day, None)
                    pins.pop(day, None)
                    if locked:
                        locks[day] = cell
                    if pinned is not None:
                        pins[day] = pinned
                changed[id_] = SavedRow(tuple(values), locks, pins, revisions)
        return changed


@dataclass
class _Slot:
    lock: RLock = field(default_factory=RLock)
    kept: Kept | None = None

    @property
    def cells(self) -> int:
        scenario = self.kept and self.kept.scenario
        return len(scenario.employees) * scenario.days + len(scenario.history) if scenario else 0


_slots: OrderedDict[tuple[int, int | None], _Slot] = OrderedDict()
_slots_lock = Lock()


def sketch_of(roster: Roster) -> Kept | None:
    """For a large draft that would take seconds to score, as this process does not have it yet."""
    slot = _slots.get((roster.pk, None))
    if (kept := slot and slot.kept) and kept.stamp == roster.unit.stamp:
        return None
    # What other kinds of planning show, such as who has which pattern, needs their rules.
    is_plain_draft = roster.kind == "shifts" and not roster.is_approved
    if is_plain_draft and roster.employees().count() * roster.days > SKETCHED_FROM:
        return Kept(roster, None, RLock(), sketch=True)
    return None


def current(roster: Roster, approved: ApprovedRevision | None) -> tuple[Kept, State]:
    """`roster` and its unit must be fresh from the database."""
    key = roster.pk, approved.number if approved else None
    with _slots_lock:
        slot = _slots.pop(key, None) or _Slot()
        while len(_slots) >= MOST_ROSTERS or sum(it.cells for it in _slots.values()) > MOST_CELLS:
            _slots.popitem(last=False)
        _slots[key] = slot
    with slot.lock:
        kept = slot.kept
        if kept is None or kept.stamp != roster.unit.stamp or not kept.catch_up(roster):
            kept = slot.kept = Kept(roster, approved, slot.lock)
        return kept, kept.state
