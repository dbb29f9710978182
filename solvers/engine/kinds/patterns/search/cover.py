"""What each slot costs, by the number of people in it."""

from functools import cached_property

import numpy as np

from solvers.engine.errors import InputError
from solvers.engine.kernels.layout import Array
from solvers.engine.kinds.patterns.rules import Unevenness, mean_share_met, share_met, unevenness
from solvers.engine.primitives import Primitives, SlotLimit
from solvers.engine.slots import NO_MAXIMUM, count_people, slots_of

MAX_LEVELS = 4_000_000


class Cover:
    """Slots with the same demand and limits share a table. Skill 0, which is none, has table 0."""

    def __init__(self, primitives: Primitives) -> None:
        self.timeline = timeline = primitives.timeline
        self.slots = slots_of(timeline)
        self.unevenness_cost = sum((extra.cost for extra in primitives.extras_of(Unevenness)), 0j)
        limits = primitives.extras_of(SlotLimit)
        self.has_maximum = any((limit.high < NO_MAXIMUM).any() for limit in limits)
        wanted = self.slots.preferred
        kinds = np.zeros(wanted.size, np.int64)
        for numbers in (wanted, *(side for limit in limits for side in (limit.low, limit.high))):
            kinds = np.unique(kinds * (NO_MAXIMUM + 1) + numbers.ravel(), return_inverse=True)[1]
        examples = np.unique(kinds, return_index=True)[1]
        outside = count_people(timeline, (person.outside for person in timeline.people))
        # A night can overlap the same person's next shift, so each may count twice.
        self.width = 2 * len(timeline.people) + int(outside.max(initial=0)) + 2
        if (len(examples) + 1) * self.width > MAX_LEVELS:
            raise InputError("The demand has too many different numbers for so many people")
        people = np.arange(self.width)
        self.costs = np.zeros((len(examples) + 1, self.width), np.complex128)  # [table, people]
        for low, high, curve in limits:
            short, over = (
                low.ravel()[examples, None] - people,
                people - high.ravel()[examples, None],
            )
            self.costs[1:] += curve.table(np.maximum(short, over).astype(float))
        self.wanted = np.append(0, wanted.ravel()[examples])[:, None]  # [table, 1]
        self.table_of = np.pad(kinds.reshape(wanted.shape) + 1, ((1, 0), (0, 0)))  # [skill, slot]
        self.outside = np.pad(outside, ((1, 0), (0, 0)))
        self.empty_levels = (self.table_of * self.width + self.outside).astype(np.int32)

    @cached_property
    def hourly_cost(self) -> float:
        """What a missing or surplus person typically costs in an hour; 0 if nothing."""
        steps = np.abs(np.diff(self.costs.real[:, : self.wanted.max() + 2]))
        usual = float(np.median(steps[steps > 0])) if steps.any() else 0
        return usual * 60 / self.slots.minutes or self.unevenness_cost.real

    def people(self, levels: Array) -> Array:
        return levels[1:] % self.width

    def cost(self, levels: Array) -> complex:
        cost = complex(self.costs.ravel()[levels].sum())
        if self.unevenness_cost:
            cost += self.unevenness_cost * unevenness(self.timeline, self.people(levels))
        return cost

    def steps(self, levels: Array, hard_weight: float, blur: float = 0) -> Array:
        """The priced cost of one more person at each level, averaged over `blur` people each way.

        Unevenness is measured from the mean share that `levels` meet. The squares are least
        around the true mean, so a move never gains less than these steps say.
        """
        costs = self.costs
        if self.unevenness_cost:
            mean = mean_share_met(self.slots.preferred, self.people(levels))
            apart = share_met(self.wanted, np.arange(self.width, dtype=np.int32)) - mean
            costs = costs + self.wanted * apart**2 * (
                self.unevenness_cost * self.slots.minutes / 60
            )
        steps = np.diff(costs, append=costs[:, -1:])
        penalty, reach = steps.real, int(np.ceil(blur))
        if reach:
            weights = np.maximum(blur + 1 - np.abs(np.arange(-reach, reach + 1)), 0)
            padded = np.pad(penalty, ((0, 0), (reach, reach)), mode="edge")
            parts = (padded[:, at : at + self.width] * weight for at, weight in enumerate(weights))
            penalty = sum(parts, np.zeros_like(penalty)) / weights.sum()
        return (penalty + hard_weight * steps.imag).ravel()
