"""The repair for kinds whose cells are duties or have times of their own: whole cells move."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solvers.engine.cell import OFF, Cell
from solvers.engine.evaluation import evaluate
from solvers.engine.explain.trials import Edits, Effect, Trials
from solvers.engine.job import Job
from solvers.engine.roster_view import Row
from solvers.engine.rules import rules_of
from solvers.engine.rules.cells import ShiftRule
from solvers.engine.schedule import Schedule
from solvers.engine.search.monitor import Monitor, Steps

NEARBY = 3  # days either side, in which someone may give a cell away to be able to take one
MOST_WAYS = 30  # that are checked against the rules on several people, for one cell
ITERATIONS_PER_TRIAL = 2000


class Handover:
    """Gives each cell that its holder cannot work to someone else, by the fewest changes."""

    def __init__(self, job: Job) -> None:
        scenario = job.scenario
        self.trials = Trials(
            scenario.timeline, job.initial or Schedule.of(scenario, scenario.locks)
        )
        self.people = scenario.timeline.people
        self.open = [(day, self.trials.cell(row, day), row) for row, day in self._ruled_out()]
        self._make({(row, day): OFF for day, _, row in self.open})

    def hand_over(self, changes: int) -> Steps:
        """Of the ways with so many changes, takes the one that the people concerned mind least."""
        for item in list(self.open):
            day, cell, _ = item
            ways = []
            for edits in self._ways(day, cell, changes):
                yield ITERATIONS_PER_TRIAL
                if edits and (effect := self.trials.effect_in_rows(edits)).is_legal:
                    ways.append((effect.order, edits))
                    if changes > 1 and len(ways) == MOST_WAYS:
                        break
            for _, edits in sorted(ways, key=lambda way: way[0])[:MOST_WAYS]:
                if _fills(self.trials.effect(edits)):
                    self._make(edits)
                    self.open.remove(item)
                    break
                yield ITERATIONS_PER_TRIAL

    def _ruled_out(self) -> Iterator[tuple[int, int]]:
        timeline = self.trials.timeline
        rules = [r for r in rules_of(timeline.scenario) if isinstance(r, ShiftRule) and r.hard]
        for person in self.people:
            if len(person.earlier) < timeline.days:
                row = Row(timeline, person, self.trials.schedule.rows[person.employee.id])
                covering = (rule for rule in rules if rule.covers_person(person))
                days = {timeline.day(f.days[0]) for rule in covering for f in rule.check_row(row)}
                for day in sorted(days - person.locks.keys() - person.earlier.keys()):
                    yield person.index, day

    def _make(self, edits: Edits) -> None:
        self.trials = Trials(self.trials.timeline, self.trials.edited(edits))

    def _free(self, day: int, working: bool) -> list[int]:
        """The rows whose cell may change and is, or is not, a shift."""
        return [
            person.index
            for person in self.people
            if day not in person.locks
            and not person.is_away(day)
            and (self.trials.cell(person.index, day) != OFF) == working
        ]

    def _ways(self, day: int, cell: Cell, changes: int) -> Iterator[Edits]:
        """Someone who is off takes it; or someone takes it and passes on a cell of their own."""
        if changes == 1:
            yield from ({(row, day): cell} for row in self._free(day, False))
            return
        nearby = range(max(day - NEARBY, 0), min(day + NEARBY + 1, self.trials.timeline.days))
        takers = set(self._free(day, changes == 2))
        for other_day in [day] if changes == 2 else set(nearby) - {day}:
            for row in sorted(takers.intersection(self._free(other_day, True))):
                first = {(row, other_day): OFF} | {(row, day): cell}
                yield {}  # Nothing to try, but time has passed.
                if self.trials.effect_in_rows(first).is_legal:
                    own = self.trials.cell(row, other_day)
                    for other in self._free(other_day, False):
                        yield first | {(other, other_day): own}


def _fills(effect: Effect) -> bool:
    return effect.is_legal and (effect.shortage.imag, effect.shortage.real) < (0, -1e-6)


def hand_over(job: Job) -> Monitor:
    handover = Handover(job)
    nothing = np.zeros(0)
    quiet = Monitor(replace(job, on_progress=None), lambda _: handover.trials.schedule, nothing)
    # Whatever the limit, a cell that someone can simply take is handed over.
    quiet.iterations += sum(handover.hand_over(1))
    for changes in (2, 3):
        quiet.run([handover.hand_over(changes)])
    monitor = Monitor(job, lambda _: handover.trials.schedule, nothing)
    monitor.iterations = quiet.iterations
    evaluation = evaluate(job.scenario, handover.trials.schedule)
    monitor.keep(complex(evaluation.penalty, evaluation.severity), nothing)
    return monitor
