"""Algorithms 1 and 2, with the sorting of table 7.2. Both add shifts to the walker's roster."""

from typing import NamedTuple

import numpy as np

from solvers.engine.kernels.layout import Array
from solvers.engine.kernels.neighbourhoods import CHANGE, number_of
from solvers.engine.rules.base import is_night
from solvers.engine.search.faasse.legal_walker import LegalWalker, listed
from solvers.engine.search.monitor import Monitor, Steps


class Required(NamedTuple):
    """The lines of demand that ask for somebody, as arrays by line."""

    day: Array
    choice: Array
    people: Array
    counts: Array  # [line, choice]: whether that choice covers the line
    priority: Array
    night: Array


class Construction:
    def __init__(self, walker: LegalWalker, monitor: Monitor) -> None:
        self.walker = walker
        self.monitor = monitor
        self.timeline = walker.compiled.scenario.timeline
        self.choices = walker.compiled.choices
        self.grid = walker.state.grid
        self.required = self._required()
        self.day_wish, self.shift_wish = self._wishes()
        self.minutes = np.array(
            [
                [self.timeline.usual(day, c.shift).minutes if c.shift else 0 for c in self.choices]
                for day in self.timeline.period
            ]
        )
        contracts = [self.timeline.contract_minutes(person) or 0 for person in self.timeline.people]
        days = np.arange(self.timeline.days)
        self.time_left = np.array(contracts) - self.minutes[days, self.grid[:, :-1]].sum(axis=1)

    def per_shift(self) -> Steps:
        required, walker = self.required, self.walker
        everyone = np.arange(len(self.grid))
        for line in self._sorted(required.priority, required.people):
            day, choice = required.day[line], required.choice[line]
            missing = self._missing(np.array([line]))[0]
            wishes = self.day_wish[:, day], self.shift_wish[:, day, choice]
            people = everyone[self._sorted(*wishes, self.time_left)]
            people = people[self.grid[people, day] == 0]
            if missing > 0:
                self._assign(number_of(walker.model, people, day, choice), missing)
                self.time_left[people] -= self.minutes[day, self.grid[people, day]]
            yield len(people)

    def per_employee(self) -> Steps:
        required, allowed = self.required, self.walker.model.allowed
        available = allowed[:, required.day, required.choice].sum(axis=0)
        by_day = [np.flatnonzero(required.day == day) for day in self.timeline.period]
        for person in self._sorted(self.time_left):
            for day, asked in enumerate(by_day):
                lines = asked[self._missing(asked) > 0]
                if self.grid[person, day] == 0:
                    choices = required.choice[lines]
                    order = self._sorted(
                        self.shift_wish[person, day, choices],
                        required.priority[lines],
                        required.night[lines],
                        self._missing(lines),
                        -available[lines],
                    )
                    self._assign(
                        number_of(self.walker.model, person, np.array(day), choices[order]), 1
                    )
            yield len(required.day) + 1

    def _sorted(self, *criteria: Array) -> Array:
        """Highest first, by each criterion in turn, and then at random."""
        chance = self.walker.random.random(len(criteria[0]))
        return np.lexsort([chance, *(-criterion.astype(float) for criterion in reversed(criteria))])

    def _missing(self, lines: Array) -> Array:
        on_duty = self.required.counts[lines, self.grid[:, self.required.day[lines]]]
        return self.required.people[lines] - on_duty.sum(axis=0)

    def _assign(self, numbers: Array, how_many: int) -> None:
        self.walker.try_neighbours(listed(CHANGE, 1, numbers), self.walker.any_rise, int(how_many))
        self.monitor.offer(self.walker)

    def _required(self) -> Required:
        numbers = {(cell.shift, cell.skill): number for number, cell in enumerate(self.choices)}
        lines = {key: line for key, line in self.timeline.demand.items() if line.preferred}
        shifts = [self.timeline.shift_types[shift] for _, shift, _ in lines]
        counts = {
            (shift, skill): [c.shift == shift and skill in (None, c.skill) for c in self.choices]
            for shift, skill in {key[1:] for key in lines}
        }
        return Required(
            day=np.array([day for day, _, _ in lines], int),
            choice=np.array([numbers[key[1:]] for key in lines], int),
            people=np.array([line.preferred for line in lines.values()], int),
            counts=np.array([counts[key[1:]] for key in lines], bool).reshape(
                -1, len(self.choices)
            ),
            priority=np.array([shift.priority for shift in shifts], bool),
            night=np.array([is_night(shift) for shift in shifts], bool),
        )

    def _wishes(self) -> tuple[Array, Array]:
        """1 for a request to work and -1 for one not to, by day and by day and choice."""
        shift_wish = np.zeros(self.walker.model.allowed.shape, np.int8)
        day_wish = np.zeros(shift_wish.shape[:2], np.int8)
        for person in self.timeline.people:
            for day in self.timeline.period:
                for request in person.requests.get(day, ()):
                    wish = 1 if request.on else -1
                    if request.shift is None:
                        day_wish[person.index, day] = wish
                    else:
                        meant = [cell.shift == request.shift for cell in self.choices]
                        shift_wish[person.index, day, meant] = wish
        return day_wish, shift_wish
