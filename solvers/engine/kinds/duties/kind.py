from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from solvers.engine import wording
from solvers.engine.errors import InputError
from solvers.engine.job import Job
from solvers.engine.kernel_cache import compile_kernels
from solvers.engine.kinds.base import Division, PlanningKind, Summary
from solvers.engine.kinds.duties.algorithms import ALGORITHMS, DIVIDED
from solvers.engine.kinds.duties.coverage import DutiesGiven, holders
from solvers.engine.kinds.duties.records import MAX_DUTIES
from solvers.engine.records import check_range
from solvers.engine.rules.cells import UnaskedShifts
from solvers.engine.rules.cover import CoverRule
from solvers.engine.rules.rest import NoOverlap
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule

if TYPE_CHECKING:
    from solvers.engine.search.monitor import Monitor


class Duties(PlanningKind):
    name = "duties"
    title = "Duties"
    algorithms = ALGORITHMS
    has_own_times = True
    refused_rules = (CoverRule, UnaskedShifts)  # The duties are the demand.
    built_in_rules = (DutiesGiven(hard=True), NoOverlap(hard=True))

    def validate(self, scenario: Scenario) -> None:
        check_range("The number of duties", len(scenario.duties), 0, MAX_DUTIES)
        if scenario.demand:
            raise InputError("A scenario of duties cannot have 'demand': its duties are the demand")
        if fault := next(_faults(scenario), None):
            raise InputError(fault)

    def summary(self, scenario: Scenario, schedule: Schedule) -> Summary:
        given = Counter(bool(item.people) for item in holders(scenario.timeline, schedule))
        duties = wording.count_text(given.total(), "duty", "duties")
        fields = {"duties": given.total(), "unassigned": given[False]}
        return Summary(fields, (f"{given[True]:,} of {duties} given out.",))

    def search(self, job: Job) -> "Monitor":
        from solvers.engine.kinds.duties.search.methods import search

        return search(job)

    def warm_up(self) -> None:
        from solvers.engine.kinds.duties.search.warm_up import warm_up

        warm_up()

    def divide(self, job: Job) -> Division | None:
        if job.params.algorithm not in DIVIDED:
            return None
        from solvers.engine.kinds.duties.search.dividing import divide

        compile_kernels(self.name)
        return divide(job)


def _faults(scenario: Scenario) -> Iterator[str]:
    shifts, skills = {shift.code for shift in scenario.shift_types}, set(scenario.skills)
    employees = {None, *(employee.id for employee in scenario.employees)}
    seen = set()
    for duty in scenario.duties:
        key = duty.start.date(), duty.id
        if key in seen:
            yield f"The duty {duty.id} on {key[0]} is given twice"
        seen.add(key)
        if duty.shift not in shifts:
            yield f"The duty {duty.id} on {key[0]} names the unknown shift {duty.shift!r}"
        if duty.employee not in employees:
            yield f"The duty {duty.id} on {key[0]} names the unknown employee {duty.employee!r}"
        for skill in duty.skills:
            if skill not in skills:
                yield f"The duty {duty.id} on {key[0]} names the unknown skill {skill!r}"


KIND = Duties()
