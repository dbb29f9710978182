"""What the supervision of trainees must cost, from the shift counts alone."""

from collections import Counter
from math import ceil

from solvers.engine.kinds.rota.compiler import CompiledRota
from solvers.engine.kinds.rota.counts import planned_counts, rota_of, wanted, working_weeks
from solvers.engine.kinds.rota.records import WEEK


def supervision_bound(compiled: CompiledRota) -> float:
    """12 nights cannot put two people on all seven, and every trainee meets each lone night.

    A shift with one person is unsupervised in trainees/weeks of the weeks, and one with nobody,
    which is two people short, in all. The worst week is at least the average.
    """
    scenario = compiled.scenario
    planned, weeks = planned_counts(scenario), len(scenario.staff)
    needed = Counter(shift for _, shift in wanted(scenario))
    short = sum(max(0, 2 * n - planned[shift]) for shift, n in needed.items() if shift in planned)
    free_days = working_weeks(scenario) * WEEK - sum(planned.values())
    short += max(0, sum(2 * n for shift, n in needed.items() if shift not in planned) - free_days)
    share = min(rota_of(scenario).trainees / weeks, 1 / 2)
    return ceil(short * share - 1e-9) * compiled.model.unsupervised.real
