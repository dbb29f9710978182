from planning.models import duties, patterns, people, rota, sheets, within_day, workbench
from planning.models.calendar import Absence, Demand, FixedDay, Request, TimeDemand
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
