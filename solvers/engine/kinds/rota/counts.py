"""How many of each shift the optimiser puts in a rota (Collins et al., section 3.1)."""

from collections import Counter
from collections.abc import Mapping
from typing import TYPE_CHECKING

from solvers.engine.errors import InputError
from solvers.engine.kinds.rota.records import WEEK, Rota

if TYPE_CHECKING:
    from solvers.engine.scenario import Scenario

Counts = dict[str | None, int]  # by shift code; None for the days off outside the leave weeks


def rota_of(scenario: "Scenario") -> Rota:
    return scenario.rota or Rota()


def working_weeks(scenario: "Scenario") -> int:
    return len(scenario.staff) - rota_of(scenario).leave_weeks


def wanted(scenario: "Scenario") -> dict[tuple[int, str], int]:
    """The people wanted by day and shift, where that is anyone."""
    in_all: Counter[tuple[int, str]] = Counter()
    by_skill: Counter[tuple[int, str]] = Counter()
    for (day, shift, skill), line in scenario.timeline.demand.items():
        (by_skill if skill else in_all)[day, shift] += line.preferred
    people = in_all | by_skill
    lines = ((day, shift.code) for day in range(WEEK) for shift in scenario.shift_types)
    return {line: people[line] for line in lines if people[line]}


def weekly_demand(scenario: "Scenario") -> Counter[str]:
    totals: Counter[str] = Counter()
    for (_, shift), people in wanted(scenario).items():
        totals[shift] += people
    return totals


def share_out(total: int, weights: Mapping[str, int]) -> dict[str, int]:
    """In proportion to the weights; the largest remainders are rounded up."""
    whole = sum(weights.values())
    shares = {code: total * weight // whole for code, weight in weights.items()}
    by_remainder = sorted(weights, key=lambda code: -(total * weights[code] % whole))
    for code in by_remainder[: total - sum(shares.values())]:
        shares[code] += 1
    return shares


def planned_counts(scenario: "Scenario") -> Counts:
    """The counts that are fixed. Raises InputError if the weeks cannot hold them."""
    rota, days = rota_of(scenario), working_weeks(scenario) * WEEK
    counts: Counts = {t.shift: t.count for t in rota.shift_counts if t.count is not None}
    free = {total.shift for total in rota.shift_counts if total.count is None}
    if rota.flexible_shift is not None:
        counts[rota.flexible_shift] = rota.flexible_days
    if rota.days_off is not None:
        counts[None] = rota.days_off
    left = days - sum(counts.values())
    room = f"the rota has {days} days outside its leave weeks"
    if left < 0:
        raise InputError(f"Days off, flexible days and shift counts come to {days - left}; {room}")
    if rota.days_off is None:
        return counts
    demand = {code: n for code, n in weekly_demand(scenario).items() if code not in counts}
    if not demand and not free:
        counts[None] += left
    shares = share_out(left, demand)
    others = (s.code for s in scenario.shift_types if s.code not in counts and s.code not in free)
    return counts | {code: shares.get(code, 0) for code in others}
