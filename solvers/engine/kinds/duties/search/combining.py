"""Phases three and four of divide and combine on this machine's threads."""

from collections.abc import Sequence

from solvers.engine.job import Job
from solvers.engine.kinds.base import Division
from solvers.engine.kinds.duties.search.search import Search
from solvers.engine.schedule import Schedule
from solvers.engine.search.monitor import Monitor, Steps


def solve_groups(job: Job, division: Division, whole: Monitor) -> Schedule:
    """Each thread takes its groups in turn, and shares the time that is left among them."""
    threads = min(job.params.threads, len(division.groups))
    until = whole.fraction + (1 - whole.fraction) * (1 - division.last_share)
    monitors: dict[int, Monitor] = {}

    def take_turns(numbers: Sequence[int]) -> Steps:
        for done, number in enumerate(numbers):
            group = Search(Job(division.groups[number], job.stop, job.seed + number))
            began = whole.fraction
            ends = began + (until - began) / (len(numbers) - done)
            group.monitor = monitors[number] = _Turn(group, whole, began, ends)
            start = group.compiled.fixed
            (walker,) = group.walkers(start, 1)
            yield 1
            for steps in group.steps(division.group_algorithm, walker, start):
                yield steps
                if whole.fraction >= ends or group.monitor.proven:
                    break

    numbers = range(len(division.groups))
    whole.run([take_turns(numbers[thread::threads]) for thread in range(threads)])
    rows = dict(Schedule.of(job.scenario).rows)
    for monitor in monitors.values():
        rows.update(monitor.schedule().rows)
    return Schedule(start=job.scenario.start, rows=rows)


class _Turn(Monitor):
    """Keeps a group's best roster, and reads a stretch of the whole run as all of its time."""

    def __init__(self, group: Search, whole: Monitor, began: float, ends: float) -> None:
        super().__init__(group.job, group.compiled.schedule, group.compiled.fixed)
        self.raise_bound(group.bound)
        self._whole, self._began, self._length = whole, began, max(ends - began, 1e-9)

    @property
    def fraction(self) -> float:
        return min(1, (self._whole.fraction - self._began) / self._length)

    def slice_size(self, usual: int) -> int:
        return self._whole.slice_size(usual // 4 + 1)
