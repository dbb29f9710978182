"""What every export starts from."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from typing import NamedTuple, Self

from planning.keys import Keys
from planning.models import ApprovedRevision, Roster
from planning.revisions import approved_revision, contents, draft_notes, notes_of
from planning.scenarios import build_scenario, build_schedule
from solvers.engine import Evaluation, InputError, Scenario, Schedule, evaluate
from solvers.engine.kinds.rota.counts import rota_of
from solvers.engine.wording import count_text, dated_text

DRAFT = "DRAFT"
MAX_NAME_BYTES = 150  # file systems allow 255


class Note(NamedTuple):
    employee: str
    day: date
    text: str


@dataclass(frozen=True)
class Handout:
    scenario: Scenario
    schedule: Schedule
    name: str = ""  # the roster's, if it has one
    approved_at: datetime | None = None
    approved_by: str = ""
    revision: int = 0  # 1 for the first approval; 0 for a draft
    notes: tuple[Note, ...] = ()
    employee_ids: Mapping[str, int] = field(default_factory=dict)  # primary keys, by id
    origin: str = ""  # tells the unit from any other, also in another installation

    @classmethod
    def of(cls, roster: Roster, revision: int | None = None, *, complete: bool = False) -> Self:
        """The approved revision with that number, or else what the roster's page shows."""
        if revision is not None or roster.is_approved:
            if (approved := approved_revision(roster, revision)) is None:
                raise InputError(f"This roster has no approved revision {revision}.")
            return cls.of_revision(approved)
        scenario = build_scenario(roster, complete=complete)
        return cls(
            scenario,
            build_schedule(roster, scenario),
            roster.name,
            notes=_notes(draft_notes(roster)),
            employee_ids=Keys.of(roster).ids["employee"],
            origin=_origin(roster),
        )

    @classmethod
    def of_revision(cls, revision: ApprovedRevision) -> Self:
        user = revision.approved_by
        return cls(
            *contents(revision),
            revision.roster.name,
            revision.approved_at,
            (user.get_full_name() or user.get_username()) if user else "",
            revision.number,
            _notes(notes_of(revision)),
            revision.employee_ids,
            _origin(revision.roster),
        )

    @property
    def is_draft(self) -> bool:
        return self.approved_at is None

    @property
    def is_rota(self) -> bool:
        """Its rows are weeks, not people, and its days have no dates."""
        return self.scenario.kind == "rota"

    @cached_property
    def evaluation(self) -> Evaluation:
        return evaluate(self.scenario, self.schedule)

    @cached_property
    def names(self) -> dict[str, str]:
        """By id. A name that two people share is followed by the id."""
        staff = self.scenario.staff
        counts = Counter(employee.label for employee in staff)
        return {e.id: e.label if counts[e.label] == 1 else f"{e.label} ({e.id})" for e in staff}

    @cached_property
    def notes_by_cell(self) -> dict[tuple[str, int], str]:
        """By employee and day number, row by row."""
        notes = {(n.employee, self.scenario.timeline.day(n.day)): n.text for n in self.notes}
        rows = {employee.id: row for row, employee in enumerate(self.scenario.staff)}
        shown = [at for at in notes if at[0] in rows and 0 <= at[1] < self.scenario.days]
        return {at: notes[at] for at in sorted(shown, key=lambda at: (rows[at[0]], at[1]))}

    @property
    def title(self) -> str:
        return " · ".join(filter(None, [self.scenario.name, self.name])) or "Roster"

    @property
    def period(self) -> str:
        scenario = self.scenario
        if self.is_rota:
            weeks, leave = len(scenario.staff), rota_of(scenario).leave_weeks
            of_leave = f", ending with {count_text(leave, 'week')} of leave" if leave else ""
            return f"A rota of {count_text(weeks, 'week')}{of_leave}"
        return f"{dated_text(scenario.start)} to {dated_text(scenario.end)}"

    @property
    def status(self) -> str:
        if self.approved_at is None:
            return f"{DRAFT}: not approved"
        when = self.approved_at.astimezone(self.scenario.timeline.zone)
        by = f" by {self.approved_by}" if self.approved_by else ""
        return f"Revision {self.revision}, approved on {dated_text(when.date())}{by}"

    def file_name(self, ending: str, person: str = "") -> str:
        """Only letters and digits of the names get in, so it is safe on every system."""
        words = (
            "-".join(re.findall(r"\w+", f"{self.scenario.name} {self.name} {person}")) or "roster"
        )
        words = words.encode()[:MAX_NAME_BYTES].decode(errors="ignore")
        draft, revision = f"{DRAFT}-" * self.is_draft, f"-rev{self.revision}" * (self.revision > 1)
        return f"{draft}{words}-{self.scenario.start}{revision}{ending}"


def _notes(by_cell: Mapping[tuple[str, date], str]) -> tuple[Note, ...]:
    return tuple(Note(*place, text) for place, text in by_cell.items())


def _origin(roster: Roster) -> str:
    """In whole seconds, which every database and backup keeps."""
    return f"{roster.unit_id} {int(roster.unit.created_at.timestamp())}"
