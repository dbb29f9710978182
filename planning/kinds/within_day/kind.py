from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from django.db.models import Model

from planning.board import Board
from planning.charts import CHARTS
from planning.keys import Keys
from planning.kinds.base import Page, SiteKind
from planning.kinds.time_demand import TIME_DEMAND
from planning.kinds.within_day.board import day_plan_json
from planning.kinds.within_day.cells import fitted, without_lost_tasks
from planning.kinds.within_day.heatmap import heatmap
from planning.kinds.within_day.plan import load_plan, store_plan
from planning.models import Employee, Roster, Skill
from planning.run_results import CellValue
from solvers.engine import Assignment, Scenario
from solvers.engine.kinds.within_day.records import DayPlan
from solvers.engine.wording import count_text

TASKS = Page(
    "tasks",
    "Tasks",
    "Work at set times, besides or instead of the demand.",
    lambda unit: unit.tasks.count(),
    "task",
    needed=False,
)
WINDOWS = Page(
    "day_plan",
    "Windows and pool",
    "When shifts may start and end, and who is taken on only if needed.",
    lambda unit: unit.shift_windows.count(),
    "shift window",
    needed=False,
)


class WithinTheDay(SiteKind):
    description = "People per quarter-hour or for tasks; shift times and breaks are planned too."
    first_preset = "basic-day"
    pages = (WINDOWS, replace(TIME_DEMAND, needed=False), TASKS)
    template = "within_day/_roster.html"
    charts = {**CHARTS, "heatmap": heatmap}

    def complete(self, roster: Roster, fields: dict[str, Any], span: tuple[date, date]) -> None:
        fields["within_day"] = load_plan(roster)

    def current(self, roster: Roster, cells: Sequence[Assignment]) -> tuple[Assignment, ...]:
        return without_lost_tasks(roster, cells)

    def fit(self, roster: Roster, cells: Sequence[CellValue]) -> Sequence[CellValue]:
        return fitted(roster, cells)

    def import_records(self, roster: Roster, keys: Keys, scenario: Scenario) -> None:
        store_plan(roster, keys, scenario.within_day or DayPlan())

    def dependents(self, record: Model) -> list[str]:
        if isinstance(record, Skill) and (count := record.tasks.count()):
            return [f"{count_text(count, 'task')} for which it is needed"]
        if isinstance(record, Employee) and (count := record.assigned_tasks.count()):
            return [f"{count_text(count, 'task')} that must go to them"]
        return []

    def board_json(self, board: Board) -> dict[str, Any]:
        return day_plan_json(board)


KIND = WithinTheDay()
