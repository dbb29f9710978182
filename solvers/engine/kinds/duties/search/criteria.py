"""What makes groups of people alike, and duties fit a group, with the paper's weights."""

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kinds.duties.kernels.grouping import Partition
from solvers.engine.kinds.duties.search.compiling import Compiled

ABILITY_WEIGHT = 3  # shift restrictions and competences, in both phases
DUTY_COUNT_WEIGHT = 2  # the sizes of the groups of duties; all else weighs 1


class Criteria:
    """A sort of duty is a day, a kind and a set of skills."""

    def __init__(self, compiled: Compiled) -> None:
        self.compiled = compiled
        problem, free = compiled.problem, slice(1, compiled.free + 1)
        self.day, self.minutes = problem.day_of[free], problem.cells["minutes"][free]
        keys = np.column_stack([self.day, problem.cells["choice"][free], problem.need[free]])
        sorts, sort_of = np.unique(keys, axis=0, return_inverse=True)
        self.sort_of = sort_of.ravel()
        day, choice, need = sorts.T
        skilled = (problem.skill_costs.imag < TOLERANCE)[:, need][problem.profile]
        # [person, sort]
        self.able = problem.is_open[:, day] & problem.timed.model.allowed[:, day, choice] & skilled

    def of_people(self, count: int) -> Partition:
        """Each group should have as many people with each trait as the others."""
        problem, people = self.compiled.problem, len(self.able)
        traits = [
            self.able,
            self._preferences(),
            np.ones((people, 1), bool),
            self.compiled.fixed > 0,
            ~problem.is_open & (self.compiled.fixed == 0),
            self._last_ends(),
        ]
        table = np.hstack(traits)
        weight = np.ones(table.shape[1])
        weight[: self.able.shape[1]] = ABILITY_WEIGHT
        feature = np.ascontiguousarray(np.nonzero(table)[1])
        target = np.tile(table.sum(axis=0) / count, (count, 1))
        first = np.append(0, table.sum(axis=1).cumsum())
        unlimited = np.full(target.shape, np.inf)
        return Partition(first, feature, np.ones(len(feature)), weight, target, unlimited)

    def _preferences(self) -> Array:
        """[person, day and kind]"""
        timeline = self.compiled.scenario.timeline
        codes = list(timeline.shift_types)
        wished = np.zeros((len(timeline.people), timeline.days, len(codes)), bool)
        for person in timeline.people:
            for day, requests in person.requests.items():
                for request in requests if day in timeline.period else ():
                    if request.on and request.shift:
                        wished[person.index, day, codes.index(request.shift)] = True
        return wished.reshape(len(wished), -1)

    def _last_ends(self) -> Array:
        """[person, hour]: when the duty on the day before the period ended."""
        timeline = self.compiled.scenario.timeline
        hours = np.full(len(timeline.people), np.nan)
        for person in timeline.people:
            if (cell := person.outside.get(-1)) and cell.shift:
                hours[person.index] = timeline.work(-1, cell).end // 60
        ends: Array = hours[:, None] == np.unique(hours[~np.isnan(hours)])
        return ends

    def of_duties(self, group_of: Array, count: int) -> Partition:
        """The features: duties by sort, duties by day, all duties, and minutes by day."""
        is_open, days = self.compiled.problem.is_open, self.compiled.scenario.days

        def by_group(table: Array) -> Array:
            return np.array([table[group_of == g].sum(axis=0) for g in range(count)], float)

        def shared(amounts: Array, among: Array) -> Array:
            shares: Array = amounts * among / np.maximum(among.sum(axis=0), TOLERANCE)
            return shares

        able, present = by_group(self.able), by_group(is_open)
        by_day = shared(np.bincount(self.day, minlength=days), present)
        doable = by_group(is_open * self._daily_minutes()[:, None])
        targets = (
            shared(np.bincount(self.sort_of), able),
            by_day,
            by_day.sum(axis=1, keepdims=True),
            shared(np.bincount(self.day, self.minutes, days), doable),
        )
        widths = [part.shape[1] for part in targets]
        weight = np.repeat([ABILITY_WEIGHT, ABILITY_WEIGHT, DUTY_COUNT_WEIGHT, 1.0], widths)
        capacity = np.hstack([able, present, np.full((count, 1 + days), np.inf)])
        places = np.column_stack([self.sort_of, self.day, np.zeros_like(self.day), self.day])
        feature = (places + np.cumsum([0, *widths[:-1]])).ravel()
        amount = np.column_stack([np.ones((len(self.day), 3)), self.minutes]).ravel()
        first = np.arange(len(self.day) + 1) * len(targets)
        return Partition(first, feature, amount, weight, np.hstack(targets), capacity)

    def _daily_minutes(self) -> Array:
        """[person]: what they should work on an open day; the average duty if no rule says."""
        problem = self.compiled.problem
        low, high = problem.aim.T
        days = np.maximum(problem.is_open.sum(axis=1), 1)
        settled = problem.cells["minutes"][self.compiled.fixed].sum(axis=1)
        wanted = np.where(high < 2 * low, (low + high) / 2, low)
        return np.where(low > 0, np.maximum(wanted - settled, 1) / days, self.minutes.mean())
