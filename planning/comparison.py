"""Two versions of a roster side by side, both judged by the unit as it is now."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import msgspec

from planning.board import Board
from planning.colours import shift_tints
from planning.journal import as_of_today
from planning.keys import Keys
from planning.log import shift_text
from planning.models import Roster
from planning.scenarios import current_scenario
from planning.versions import Source, cells_of
from solvers.engine import Assignment, Cell, Evaluation, Scenario, Schedule, evaluate
from solvers.engine.evaluation import tidy


class Score(NamedTuple):
    label: str
    first: float
    second: float

    @property
    def difference(self) -> float:
        return tidy(self.second - self.first)


class Pair(NamedTuple):
    """One cell in both versions."""

    first: str
    second: str
    colour: str  # of the second
    differs: bool


@dataclass
class Comparison:
    scenario: Scenario
    schedules: list[Schedule]
    evaluations: list[Evaluation]

    @classmethod
    def of(cls, roster: Roster, first: Source, second: Source) -> Self:
        today = current_scenario(roster) if roster.is_approved else Board.of(roster).scenario
        # Today's locks say nothing about how good another version is.
        scenario = msgspec.structs.replace(today, locks=())
        schedules = [_schedule(roster, scenario, source) for source in (first, second)]
        return cls(scenario, schedules, [evaluate(scenario, it) for it in schedules])

    @property
    def totals(self) -> list[Score]:
        first, second = self.evaluations
        return [
            Score("Breaches", first.hard, second.hard),
            Score("Penalty", first.penalty, second.penalty),
        ]

    @property
    def by_rule(self) -> list[Score]:
        first, second = (evaluation.by_rule for evaluation in self.evaluations)
        scores = [Score(it, first.get(it, 0), second.get(it, 0)) for it in {**first, **second}]
        scores.sort(key=lambda score: -abs(score.difference))
        return [score for score in scores if score.first or score.second]

    @property
    def changed_days(self) -> dict[str, list[int]]:
        """For each person whose row differs."""
        first, second = (schedule.rows for schedule in self.schedules)
        return {
            id_: [day for day, cell in enumerate(row) if cell != second[id_][day]]
            for id_, row in first.items()
            if row != second[id_]
        }

    def pairs(self, employee: str, days: list[int]) -> list[Pair]:
        tints = shift_tints(self.scenario.shift_types)
        first, second = (schedule.rows[employee] for schedule in self.schedules)

        def pair(old: Cell, new: Cell) -> Pair:
            colour = tints[new.shift] if new.shift else ""
            return Pair(shift_text(old), shift_text(new), colour, old != new)

        return [pair(first[day], second[day]) for day in days]


def _schedule(roster: Roster, scenario: Scenario, source: Source) -> Schedule:
    keys = Keys.of(roster)
    names = keys.names["employee"]
    worked = (
        Assignment.of(names[it.employee], it.day, keys.load_cell(it.shift, it.skill, it.detail))
        for it in as_of_today(roster, cells_of(roster, source))
    )
    return Schedule.of(scenario, worked)
