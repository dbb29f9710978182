"""A run that goes all the way round, such as a rota without any day off.

It has no length, so it is charged once, as a run as long as the cycle and at least 1 too long.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from solvers.engine.kinds.rota.loop import Loop
from solvers.engine.kinds.rota.records import WEEK
from solvers.engine.kinds.rota.row_rules import DoublingRuns, LongRun
from solvers.engine.primitives import Machine
from solvers.engine.rules import Rule, RunWithNights, WeekendRun
from solvers.engine.rules.rest import MixedRunMachine
from solvers.engine.rules.run_lengths import LongRuns, RunRule


def endless_cost(rule: Rule, loop: Loop) -> complex:
    """0 for a rule that sets no limit to a run."""
    if isinstance(rule, LongRun):
        return rule.machine(loop).cost(max(loop.cycle, rule.maximum + 1))
    if not isinstance(rule, RunRule | RunWithNights) or rule.maximum is None:
        return 0
    length = loop.cycle // WEEK if isinstance(rule, WeekendRun) else loop.cycle
    return rule.curve(max(length - rule.maximum, 1))


RunMachine = LongRuns | DoublingRuns | MixedRunMachine
Watch = tuple[
    bool, int | None
]  # whether the slot or run has a match, and when the last shift ended


@dataclass(frozen=True)
class Unbroken:
    """Watches over a machine until the first run ends, and charges at the close if none does."""

    machine: RunMachine
    cost: complex

    @property
    def start(self) -> Hashable:
        # The loop may begin in the middle of a weekend, whose other days it will see later.
        return (isinstance(self.machine, LongRuns), None), self.machine.start

    def step(
        self, state: tuple[Watch | None, Any], label: Any, shift: str | None
    ) -> tuple[Hashable, complex]:
        watch = state[0] and self._watch(state[0], label, shift)
        then, cost = self.machine.step(state[1], label, shift)
        return (watch, then), 0 if watch else cost

    def close(self, state: tuple[Watch | None, Any]) -> complex:
        watch = state[0]
        counts = watch and (watch[0] or not isinstance(self.machine, MixedRunMachine))
        return self.cost if counts else 0

    def _watch(self, watch: Watch, label: Any, shift: str | None) -> Watch | None:
        machine, (matched, end) = self.machine, watch
        if isinstance(machine, DoublingRuns):
            return watch if shift in machine.matching else None
        if isinstance(machine, LongRuns):
            if label is None:
                return watch
            matched = matched or shift in machine.matching
            if not label.ends_slot:
                return matched, None
            return (False, None) if matched and not label.excused else None
        if shift is not None:
            start, stop = label.clock.spans[shift]
            if end is not None and start - end > machine.gap:
                return None
            matched, end = matched or shift in machine.codes, stop
        if end is None:
            return watch
        end = label.clock.carry(end, machine.gap)
        return None if end is None else (matched, end)


def watched(machine: Machine, cost: complex) -> Machine:
    return Unbroken(machine, cost) if isinstance(machine, RunMachine) else machine
