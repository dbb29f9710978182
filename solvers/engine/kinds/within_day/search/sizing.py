"""Sizes a pool for fixed tasks with kernels/chains.py, which knows only who may do what.

Its rosters are scored like any other, so it gives up as soon as other rules turn out to matter.
"""

from collections.abc import Generator

import numpy as np

from solvers.engine.kernels.layout import TOLERANCE, Array
from solvers.engine.kinds.within_day.kernels.chains import Chains, mend
from solvers.engine.kinds.within_day.kernels.layout import (
    FIRST_TASK,
    LACKING,
    MOST_PIECES,
    POOL_SIZE,
)
from solvers.engine.kinds.within_day.search.bound import most_at_once, must_be_done
from solvers.engine.kinds.within_day.search.walker import Tables
from solvers.engine.search.monitor import Monitor, Steps

FIRST_PATIENCE = 20  # steps per job, before one more person is let in; doubles at each attempt
STEP_WORK = 10  # proposed moves that take as long as a step
SLICE = 2000
UNTIL = 0.8  # of the run
UNTIL_FIRST_ROSTER = 0.2


def suits_sizing(tables: Tables) -> bool:
    board, tasks = tables.board, tables.board.tasks
    return bool(
        len(tasks) == len(must_be_done(tasks)) > 0
        and (tasks["minutes"] == tasks["end"] - tasks["start"]).all()
        and (tables.ledger.groups["kind"] == POOL_SIZE).any()
        and board.bounds.shape[1] > 1
        and not (tables.problem.has_activities or board.cells["locked"].any() or board.pins.size)
        and not board.earlier.size
    )


class Sizing:
    def __init__(self, tables: Tables, monitor: Monitor, seed: int) -> None:
        self.tables, self.monitor = tables, monitor
        self.random = np.random.default_rng(seed % 2**64)
        board = tables.board
        order = np.argsort(board.tasks["start"], kind="stable")
        self.numbers = np.repeat(order, board.tasks["people"][order])  # each job's task
        self.jobs = board.tasks[self.numbers]
        self.may = np.ascontiguousarray(
            board.suits[:, board.status["skills"][0] + self.numbers] != LACKING
        )
        for task in np.flatnonzero(board.tasks["stop_assigned"] > board.tasks["first_assigned"]):
            people = board.assigned[
                board.tasks["first_assigned"][task] : board.tasks["stop_assigned"][task]
            ]
            for job, person in zip(np.flatnonzero(self.numbers == task), people, strict=False):
                self.may[:, job] = np.arange(len(self.may)) == person
        self.pooled = board.people["pooled"].copy()
        peak = most_at_once(self.jobs["start"], self.jobs["end"], np.ones(len(self.jobs), int))
        self.fewest = max(peak, int((~self.pooled).sum()))

    def search(self) -> Steps:
        if self.fewest > len(self.may) or not self.may.any(axis=0).all():
            return
        patience, found = FIRST_PATIENCE * len(self.jobs), len(self.may) + 1
        while found > self.fewest:
            chains = self._deal()
            for people in range(self.fewest, found):
                until = UNTIL if found <= len(self.may) else UNTIL_FIRST_ROSTER
                if (yield from self._mend(chains, patience, until)):
                    if not self._offer(chains):
                        return
                    found = people
                    break
                if self.monitor.fraction >= until:
                    return
                if people + 1 < found:
                    chains.active[self.random.choice(np.flatnonzero(~chains.active))] = True
                    chains.weight[:] = 1
            patience *= 2

    def _mend(self, chains: Chains, steps: int, until: float) -> Generator[int, None, bool]:
        while steps > 0 and self.monitor.fraction < until:
            size = max(1, self.monitor.slice_size(SLICE * STEP_WORK) // STEP_WORK)
            if mend(chains, size):
                return True
            steps -= size
            yield size * STEP_WORK
        return False

    def _deal(self) -> Chains:
        """In order of time, each job to someone who is free, and who may do it if there is one."""
        people, starts, ends = len(self.may), self.jobs["start"].copy(), self.jobs["end"].copy()
        versatile = self.may.sum(axis=1) * self.random.uniform(1, 1.2, people)
        active = np.zeros(people, bool)
        active[np.lexsort((-versatile, self.pooled))[: self.fewest]] = True
        longest, reached = 0, ends.min() - 1 - (ends - starts).max()
        for job in np.argsort(ends).tolist():
            if starts[job] >= reached:
                longest, reached = longest + 1, ends[job]
        rows, sizes = np.zeros((people, longest), np.int32), np.zeros(people, np.int32)
        owner, free_at = np.zeros(len(starts), np.int32), np.full(people, starts.min())
        for job, (start, end) in enumerate(zip(starts.tolist(), ends.tolist(), strict=True)):
            liking = (active & (free_at <= start)) * (
                1 + self.may[:, job] + self.random.random(people)
            )
            owner[job] = person = liking.argmax()
            rows[person, sizes[person]], free_at[person] = job, end
            sizes[person] += 1
        return Chains(
            *(starts, ends, self.may, self.pooled, active, rows, sizes, owner),
            weight=np.ones(len(starts), np.int64),
            spare=np.zeros((2, longest), np.int32),
            random=self.random.integers(2**63, size=1).astype(np.uint64),
        )

    def _offer(self, chains: Chains) -> bool:
        """Whether the roster is legal, and costs nothing but its people."""
        tables, cells = self.tables, self.tables.problem.empty_cells()
        for person, (row, size) in enumerate(zip(chains.rows, chains.sizes, strict=True)):
            for day in np.unique(self.jobs["day"][row[:size]]):
                jobs = row[:size][self.jobs["day"][row[:size]] == day]
                self._make_shift(cells[person, day], jobs[:MOST_PIECES])
        board, ledger = tables.loaded(tables.exact, cells)
        cost = complex(board.status["cost"][0])
        self.monitor.keep(cost, board.cells)
        return (
            abs(cost - ledger.groups["cost"][ledger.groups["kind"] == POOL_SIZE].real.sum())
            < TOLERANCE
        )

    def _make_shift(self, cell: Array, jobs: Array) -> None:
        """Of the first type that can hold them, if any can."""
        board, starts, ends = self.tables.board, self.jobs["start"][jobs], self.jobs["end"][jobs]
        for choice in np.flatnonzero(board.allowed[cell["person"], cell["day"], 1:]) + 1:
            first_start, last_start, first_end, last_end, shortest, longest, *_ = board.bounds[
                cell["day"], choice
            ].tolist()
            start = min(starts[0], last_start, last_end - shortest)
            end = max(ends[-1], first_end, start + shortest)
            if first_start <= start and end <= min(last_end, start + longest):
                cell["choice"], cell["start"], cell["end"], cell["count"] = (
                    choice,
                    start,
                    end,
                    len(jobs),
                )
                pieces = cell["pieces"][: len(jobs)]
                pieces["start"], pieces["end"] = starts, ends
                pieces["what"] = FIRST_TASK + self.numbers[jobs]
                return
