"""Some stretches of days as a small problem of their own, with the rest of a roster held fixed.

Two stretches can trade hours and weekends, which one alone cannot. In the small problem each
stretch is followed by a bridge: one day, always off, whose step stands for all the days left out.
"""

from dataclasses import replace

import numpy as np

from solvers.engine.kernels import windows as kernel
from solvers.engine.kernels.layout import INDEX, SPAN, STEP, Array, Automata, Counters
from solvers.engine.search.columns.relaxation import Relaxation

SHORTEST_GAP = 4  # days between stretches, so that no weekend lies in two of them


class Window:
    """Values in `relaxation` differ from those of the whole by a constant."""

    def __init__(
        self, whole: Relaxation, grid: Array, stretches: list[range], in_breach: Array
    ) -> None:
        self._whole, self._whole_grid = whole, grid
        model = whole.model
        stretches = _joined(stretches)
        days = np.concatenate([[*stretch, stretch[-1]] for stretch in stretches])
        bridges = np.cumsum([len(stretch) + 1 for stretch in stretches]) - 1
        self._own = np.delete(np.arange(len(days)), bridges)
        self.days = days[self._own]
        self.grid = grid.take(days, axis=1)
        self.grid[:, bridges] = 0

        # The last bridge is the extra day that every row has.
        allowed = model.allowed.take(days[:-1], axis=1)
        allowed[:, bridges[:-1]] = np.arange(allowed.shape[2]) == 0
        tally_of = model.shared.tally_of.take(days[:-1], axis=1)
        self.tallies = np.union1d(tally_of, np.append(whole.lines["parent"][tally_of], 0))
        lines = whole.lines[self.tallies]
        lines["parent"] = np.searchsorted(self.tallies, lines["parent"])
        tally_of = np.searchsorted(self.tallies, tally_of).astype(INDEX)
        table = whole.plan.table.take(days, axis=1)
        automata, start, table[:, bridges] = self._bridges(stretches)
        hard_weight = np.where(in_breach, whole.softened_weight, np.inf)
        self.relaxation = replace(
            whole,
            model=model._replace(
                allowed=allowed,
                cell_costs=model.cell_costs.take(days[:-1], axis=1),
                automata=automata,
                counters=self._counters(days[:-1]),
                shared=model.shared._replace(tally_of=tally_of),
            ),
            plan=whole.plan._replace(table=table, start=start, hard_weight=hard_weight),
            lines=lines,
            corners=whole.corners[self.tallies],
            corner_costs=whole.corner_costs[self.tallies],
        )

    def allowed(self, held: Array | None) -> Array:
        """What is allowed if the cells `held` [person, day of the whole] stay as they are."""
        allowed = self.relaxation.model.allowed.copy()
        if held is not None:
            people, days = np.nonzero(held[:, self.days])
            allowed[people, self._own[days]] = False
            allowed[people, self._own[days], self.grid[people, self._own[days]]] = True
        return allowed

    def placed(self, part: Array) -> Array:
        """The whole grid with this one in the window's place."""
        grid = self._whole_grid.copy()
        grid[:, self.days] = part[:, self._own]
        return grid

    def _bridges(self, stretches: list[range]) -> tuple[Automata, Array, Array]:
        """The automata with the bridges' steps, the start states and each bridge's table."""
        whole, grid = self._whole, self._whole_grid
        automata, table, choices = (
            whole.model.automata,
            whole.plan.table,
            whole.model.allowed.shape[2],
        )
        lead = np.zeros(len(grid), kernel.BRIDGE)
        lead["person"], lead["state"] = np.arange(len(grid)), whole.plan.start
        lead["stop"] = stretches[0].start
        kernel.cross(automata, table, grid, lead)

        first_state = np.cumsum(whole.states) - whole.states
        bridges = np.zeros((len(stretches), whole.states.sum()), kernel.BRIDGE)
        bridges["person"] = people = np.repeat(np.arange(len(grid)), whole.states)
        bridges["state"] = (np.arange(len(people)) - first_state[people]) * choices
        bridges["first"].T[:] = [stretch.stop for stretch in stretches]
        bridges["stop"].T[:] = [*(stretch.start for stretch in stretches[1:]), grid.shape[1]]
        kernel.cross(automata, table, grid, bridges.ravel())
        steps = np.zeros((bridges.size, choices), STEP)
        steps["next"][:, 0] = bridges["state"].ravel()
        steps["cost"][:, 0] = len(automata.costs) + np.arange(bridges.size)
        first_steps = first_state[:, None] + np.arange(len(stretches)) * len(people)
        extended = automata._replace(
            steps=np.concatenate([automata.steps, steps.ravel()]),
            costs=np.concatenate([automata.costs, bridges["cost"].ravel()]),
        )
        return extended, lead["state"].copy(), len(automata.steps) + first_steps * choices

    def _counters(self, days: Array) -> Counters:
        whole = self._whole.model.counters
        records = whole.counters.copy()
        span_counts = records["stop_span"] - records["first_span"]
        first = np.searchsorted(days, records["first"])
        last = np.searchsorted(days, records["last"], "right") - 1
        sums = (first <= last) & (span_counts == 0)
        records["first"], records["last"] = first * sums, last * sums
        records["row"] *= sums
        records["stride"] *= sums
        by_day = records["stride"] > 0
        rows, which = np.unique(records["row"][by_day], return_inverse=True)
        records["row"][by_day] = len(whole.values) + which * len(days)
        values = np.concatenate([whole.values, whole.values[(rows[:, None] + days).ravel()]])
        part = Counters(whole.first_counter, records, np.zeros(span_counts.sum() + 1, SPAN), values)
        place = np.full(self._whole_grid.shape[1], -1)
        place[self.days] = self._own
        kernel.cut_counters(whole, part, self._whole_grid, self.grid, place)
        return part


def _joined(stretches: list[range]) -> list[range]:
    joined: list[range] = []
    for stretch in sorted(stretches, key=lambda stretch: stretch.start):
        if joined and stretch.start < joined[-1].stop + SHORTEST_GAP:
            joined[-1] = range(joined[-1].start, max(joined[-1].stop, stretch.stop))
        else:
            joined.append(stretch)
    return joined
