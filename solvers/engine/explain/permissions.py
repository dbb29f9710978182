"""What each cell may hold, going by the hard rules that judge a cell by itself."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solvers.engine.explain.conflict import (
    Cause,
    Deadline,
    absence_cause,
    lock_cause,
    request_cause,
    rule_cause,
)
from solvers.engine.primitives import Primitives
from solvers.engine.rules import Changes, Requests, Rule, rules_of
from solvers.engine.rules.cells import Availability, ShiftRule
from solvers.engine.timeline import Person, Timeline

Mask = NDArray[np.bool_]


class Permissions:
    """A rule that there is no time for is left out, so what is ruled out here really is."""

    def __init__(self, timeline: Timeline, deadline: Deadline) -> None:
        self.timeline = timeline
        self.primitives = primitives = Primitives(timeline)
        self.choices = primitives.choices
        self.allowed: Mask = np.ones(primitives.cell_costs.shape, bool)  # [person, day, choice]
        self.allowed[:, :, len(timeline.choices) :] = False  # These occur only in locks.
        for person in timeline.people:
            for day in person.locks:
                self.allowed[person.index, day] = self._locked(person, day)
        self._forbidden: dict[Rule, Mask] = {}
        for rule in filter(self._judges_cells, rules_of(timeline.scenario)):
            if not deadline.has_passed():
                rule.compile(primitives)
                self._forbidden[rule] = primitives.cell_costs.imag > 0
                self.allowed &= ~self._forbidden[rule]
                primitives.cell_costs[:] = 0

    def _judges_cells(self, rule: Rule) -> bool:
        if isinstance(rule, Requests | Availability):
            return True  # A request can be firm under a rule that is not.
        if self.timeline.scenario.kind == "rota":
            return isinstance(rule, ShiftRule) and rule not in self.timeline.scenario.rules
        is_shifts = self.timeline.scenario.kind == "shifts"
        return is_shifts and rule.hard and isinstance(rule, ShiftRule | Changes)

    def _locked(self, person: Person, day: int) -> Mask:
        return np.arange(len(self.choices)) == self.choices.index(person.locks[day].plain)

    def unrestricted(self, person: Person, day: int) -> Mask:
        """[choice]: what the cell could be given if nothing ruled it out."""
        usual = np.arange(len(self.choices)) < len(self.timeline.choices)
        return usual | self._locked(person, day) if day in person.locks else usual

    def limits(self, person: Person, day: int) -> Iterator[tuple[Cause, Mask]]:
        """Everything that narrows the cell down, with the choices that it leaves."""
        timeline = self.timeline
        for rule, forbidden in self._forbidden.items():
            if (mask := forbidden[person.index, day]).any():
                if isinstance(rule, Availability):
                    yield absence_cause(timeline, person, day), ~mask
                elif isinstance(rule, Requests):
                    yield request_cause(timeline, person, day), ~mask
                else:
                    yield self.cause_of(rule), ~mask
        if day in person.locks:
            yield lock_cause(timeline, person, day), self._locked(person, day)

    def cause_of(self, rule: Rule) -> Cause:
        return self.timeline.remember((rule, Cause), lambda: rule_cause(self.timeline, rule))

    def keeping_from(self, person: Person, day: int, choices: Any) -> list[Cause]:
        """Why the cell cannot hold any of these choices: the rules, if they suffice."""
        limits = [(cause, left[choices]) for cause, left in self.limits(person, day)]
        limits = [(cause, left) for cause, left in limits if not left.all()]
        by_rules = [(cause, left) for cause, left in limits if cause.kind == "rule"]
        if by_rules and not np.all([left for _, left in by_rules], axis=0).any():
            return [cause for cause, _ in by_rules]
        return [cause for cause, _ in limits if cause.kind not in ("rule", "staff")]
