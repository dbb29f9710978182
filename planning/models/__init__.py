from planning.models import duties, patterns, people, rota, sheets, within_day, workbench
from planning.models.calendar import Absence, Demand, FixedDay, Request, TimeDemand
from planning.models.roster import (
    ApprovedRevision,
    ApprovedRow,
    Roster,
    RosterCell,
    RosterChange,
    RosterRun,
)
from planning.models.rule import Rule
from planning.models.staff import Contract, Employee, ShiftType, Skill, Supplement
from planning.models.unit import Holiday, Unit

__all__ = [
    "Absence",
    "ApprovedRevision",
    "ApprovedRow",
    "Contract",
    "Demand",
    "Employee",
    "FixedDay",
    "Holiday",
    "Request",
    "Roster",
    "RosterCell",
    "RosterChange",
    "RosterRun",
    "Rule",
    "ShiftType",
    "Skill",
    "Supplement",
    "TimeDemand",
    "Unit",
    "duties",
    "patterns",
    "people",
    "rota",
    "sheets",
    "within_day",
    "workbench",
]
