"""What every export starts from."""

import re
from dataclasses import dataclass
from datetime import datetime
from typing import Self

from planning.models import Roster
from planning.scenarios import build_scenario, build_schedule
from solvers.engine import Scenario, Schedule

DRAFT = "DRAFT"
MAX_NAME_BYTES = 150  # file systems allow 255


@dataclass(frozen=True)
class Handout:
    scenario: Scenario
    schedule: Schedule
    name: str = ""  # the roster's, if it has one
    approved_at: datetime | None = None
    approved_by: str = ""

    @classmethod
    def of(cls, roster: Roster, *, complete: bool = False) -> Self:
        scenario = build_scenario(roster, complete=complete)
        user = roster.approved_by
        return cls(
            scenario,
            build_schedule(roster, scenario),
            roster.name,
            roster.approved_at,
            (user.get_full_name() or user.get_username()) if user else "",
        )

    @property
    def is_draft(self) -> bool:
        return self.approved_at is None

    def file_name(self, ending: str) -> str:
        """Only letters and digits of the names get in, so it is safe on every system."""
        words = "-".join(re.findall(r"\w+", f"{self.scenario.name} {self.name}")) or "roster"
        words = words.encode()[:MAX_NAME_BYTES].decode(errors="ignore")
        return f"{DRAFT + '-' if self.is_draft else ''}{words}-{self.scenario.start}{ending}"
