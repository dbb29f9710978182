from collections.abc import Sequence
from datetime import date
from typing import TYPE_CHECKING, Any

from django.db.models import Model, Q

from planning.keys import Keys
from planning.kinds.base import SiteKind
from planning.kinds.rota import plans
from planning.kinds.rota.forms import NewRotaForm
from planning.models import Contract, Employee, Roster, ShiftType
from planning.models.rota import RotaPlan
from planning.run_results import CellValue
from solvers.engine import Scenario
from solvers.engine.kinds.rota.counts import rota_of, working_weeks
from solvers.engine.kinds.rota.summary import summarise
from solvers.engine.kinds.rota.undating import weekday_text

if TYPE_CHECKING:
    from planning.board import Board


class CyclicRota(SiteKind):
    description = "One rota of several weeks that everyone works in turn."
    first_preset = "port-pilots"
    roster_form = NewRotaForm
    template = "rota/_roster.html"

    def prepare(self, roster: Roster) -> None:
        plan = getattr(roster, "rota_plan", None) or RotaPlan(roster=roster, weeks=1)
        plan.save()
        plans.give_rows(plan, contract=None)

    def complete(self, roster: Roster, fields: dict[str, Any], span: tuple[date, date]) -> None:
        plans.complete_scenario(roster, fields)

    def import_records(self, roster: Roster, keys: Keys, scenario: Scenario) -> None:
        weeks = len(scenario.staff)
        plans.store(roster, keys, rota_of(scenario), weeks)
        roster.name = plans.usual_name(weeks)
        roster.save(update_fields=["name"])

    def repeatable(self, roster: Roster, cells: Sequence[CellValue]) -> Sequence[CellValue]:
        return plans.outside_leave(roster, cells)

    def go_back(self, roster: Roster, approved: Scenario) -> None:
        plans.put_back(roster, approved)

    def dependents(self, record: Model) -> list[str]:
        if isinstance(record, Contract):
            weeks = Employee.with_weeks.filter(contract=record)
            rotas = Roster.objects.filter(pk__in=weeks.values("rota"))
            return [f"The rota “{rota}”, which has this contract" for rota in rotas]
        if isinstance(record, ShiftType):
            counted = Q(rota_plan__flexible_shift=record) | Q(rota_plan__counts__shift_type=record)
            rotas = Roster.objects.filter(counted).distinct()
            return [f"The shift counts of the rota “{rota}”" for rota in rotas]
        return []

    def board_json(self, board: "Board") -> dict[str, Any]:
        scenario = board.timeline.scenario
        has_shifts = any(cell.shift for row in board.schedule.rows.values() for cell in row)
        summary = summarise(scenario, board.schedule)
        weekdays = [weekday_text(day) for day in scenario.dates]
        return {
            "workingWeeks": working_weeks(scenario),
            "lines": summary.lines if has_shifts else summary.lines[:1],
            "startWeeks": summary.fields["trainee_start_weeks"] if has_shifts else [],
            "unsupervised": [
                shift | {"day": weekdays.index(shift["weekday"])}
                for shift in summary.fields["unsupervised"]
            ],
        }


KIND = CyclicRota()
