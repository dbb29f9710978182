from planning.models.calendar import Absence, Demand, FixedDay, Request
from planning.models.roster import Roster, RosterCell, RosterChange, RosterRun, RosterSnapshot
from planning.models.rule import Rule
from planning.models.staff import Contract, Employee, ShiftType, Skill, Supplement
from planning.models.unit import Holiday, Unit

__all__ = [
    "Absence",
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
    "RosterSnapshot",
    "Rule",
    "ShiftType",
    "Skill",
    "Supplement",
    "Unit",
]
