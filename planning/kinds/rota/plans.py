"""Between a rota's plan in the database and the engine's record of it."""

from collections.abc import Iterable
from typing import Any

from msgspec.structs import asdict

from planning.keys import Keys
from planning.models import Contract, Employee, Roster
from planning.models.rota import RotaCount, RotaPlan
from planning.run_results import CellValue
from solvers.engine import Scenario
from solvers.engine.kinds.rota.counts import rota_of
from solvers.engine.kinds.rota.loop import week_rows
from solvers.engine.kinds.rota.records import Rota, ShiftTotal
from solvers.engine.kinds.rota.validation import ALIKE, fits_a_rota


def plan_of(roster: Roster) -> RotaPlan:
    return RotaPlan.objects.select_related("flexible_shift").get(roster=roster)


def contract_of(roster: Roster) -> Contract | None:
    first = roster.employees().first()
    return first.contract if first else None


def usual_name(weeks: int) -> str:
    return f"{weeks}-week rota"


def name_for(roster: Roster, weeks: int) -> str:
    """What to call it once it has these weeks. A name that a planner chose stays."""
    is_usual = roster.name == usual_name(plan_of(roster).weeks)
    return usual_name(weeks) if is_usual else roster.name


def give_rows(plan: RotaPlan, contract: Contract | None) -> None:
    """A week that is taken away is archived with its cells, and returns if it is added again."""
    roster, wanted = plan.roster, week_rows(plan.weeks)
    rows, codes = roster.employees(), [week.id for week in wanted]
    existing = set(rows.values_list("code", flat=True))
    terms = rows.values(*(field for field in ALIKE if field != "contract")).first() or {}
    Employee.with_weeks.bulk_create(
        Employee(unit=roster.unit, rota=roster, code=week.id, name=week.name, **terms)
        for week in wanted
        if week.id not in existing
    )
    rows.update(archived=True, contract=contract)
    rows.filter(code__in=codes).update(archived=False)
    roster.unit.touch()


def as_record(plan: RotaPlan, counts: Iterable[RotaCount]) -> Rota:
    """Leaves out the shift types that have been archived since."""
    flexible = plan.flexible_shift
    code = flexible.code if flexible and not flexible.archived else None
    return Rota(
        leave_weeks=plan.leave_weeks,
        days_off=plan.days_off,
        flexible_shift=code,
        flexible_days=plan.flexible_days if code else 0,
        shift_counts=tuple(
            ShiftTotal(shift=item.shift_type.code, count=item.count)
            for item in counts
            if not item.shift_type.archived
        ),
        trainees=plan.trainees,
        trainee_check="end" if plan.trainee_check == RotaPlan.TraineeCheck.END else "search",
    )


def complete_scenario(roster: Roster, fields: dict[str, Any]) -> None:
    """Takes out what has dates, which is for the rolled-out rosters, and puts the plan in."""
    plan = plan_of(roster)
    fields.update(dict.fromkeys(("absences", "requests", "history", "future", "holidays"), ()))
    fields["country"] = ""
    fields["rules"] = tuple(filter(fits_a_rota, fields["rules"]))
    fields["demand"] = tuple(line for line in fields["demand"] if line.day is None)
    fields["rota"] = as_record(plan, plan.counts.select_related("shift_type"))


def store(roster: Roster, keys: Keys, rota: Rota, weeks: int) -> RotaPlan:
    """Leaves out the shift types that the unit no longer has under that code."""
    values, shifts = asdict(rota), keys.ids["shift"]
    totals, flexible = values.pop("shift_counts"), shifts.get(values.pop("flexible_shift"))
    values |= {"weeks": weeks, "flexible_shift_id": flexible}
    plan, _ = RotaPlan.objects.update_or_create(roster=roster, defaults=values)
    plan.counts.all().delete()
    for total in totals:
        if total.shift in shifts:
            plan.counts.create(shift_type_id=shifts[total.shift], count=total.count)
    return plan


def put_back(roster: Roster, approved: Scenario) -> None:
    """The set-up as it was approved, if a draft has changed it since."""
    steps = roster.changes.filter(what__in=("set_up", "approve", "drop"))
    if steps.latest("revision").what != "set_up":
        return
    roster.name = name_for(roster, len(approved.staff))
    plan = store(roster, Keys.of(roster), rota_of(approved), len(approved.staff))
    name = approved.staff[0].contract
    # A name that is gone was renamed or deleted, and the rota's own contract is the best guess.
    contract = roster.unit.contracts.filter(name=name).first() or contract_of(roster)
    give_rows(plan, contract if name else None)


def outside_leave(roster: Roster, cells: Iterable[CellValue]) -> list[CellValue]:
    plan = plan_of(roster)
    codes = [week.id for week in week_rows(plan.weeks - plan.leave_weeks)]
    working = set(roster.employees().filter(code__in=codes).values_list("pk", flat=True))
    return [cell for cell in cells if cell.employee in working]
