"""Where the trainees start, and the shifts on which they are without an experienced colleague."""

from functools import lru_cache
from math import ceil
from typing import NamedTuple

from solvers.engine.kinds.rota.counts import rota_of, wanted
from solvers.engine.kinds.rota.kernels.placing import MOST_STEPS, Crews, Scratch, place
from solvers.engine.roster_view import RosterView


class Unsupervised(NamedTuple):
    day: int
    shift: str
    weeks: tuple[int, ...]  # the rows on that shift, from 0; none if nobody is
    turns: tuple[int, ...]  # so many weeks after the start, trainees hold all those rows


class Placement(NamedTuple):
    start_weeks: tuple[int, ...] = ()  # from 0
    unsupervised: tuple[Unsupervised, ...] = ()
    worst_turn: int = 0
    complete: bool = True  # false if there were too many classes to try them all

    @property
    def in_worst_week(self) -> list[Unsupervised]:
        return [shift for shift in self.unsupervised if self.worst_turn in shift.turns]


def place_trainees(roster: RosterView) -> Placement:
    scenario = roster.timeline.scenario
    trainees, weeks = rota_of(scenario).trainees, len(roster.rows)
    if not trainees:
        return Placement()
    crews = {
        (day, shift): tuple(person.index for person in roster.on_duty.get((day, shift, None), ()))
        for day, shift in wanted(scenario)
    }
    at_risk = tuple(crew for crew in crews.values() if 0 < len(crew) <= trainees)
    starts, complete = _start_weeks(at_risk, weeks, trainees)
    held = [{(start + turn) % weeks for start in starts} for turn in range(weeks)]
    unsupervised = tuple(
        Unsupervised(day, shift, crew, turns)
        for (day, shift), crew in crews.items()
        if (turns := tuple(turn for turn in range(weeks) if held[turn].issuperset(crew)))
    )
    worst = max(range(weeks), key=lambda turn: sum(turn in shift.turns for shift in unsupervised))
    return Placement(starts, unsupervised, worst, complete)


@lru_cache(maxsize=64)
def _start_weeks(
    crews: tuple[tuple[int, ...], ...], weeks: int, trainees: int
) -> tuple[tuple[int, ...], bool]:
    members = [(week, number, len(crew)) for number, crew in enumerate(crews) for week in crew]
    table = Crews(*([member[field] for member in members] for field in range(3)))
    by_trainee = ([0] * trainees for _ in range(4))
    scratch = Scratch([0] * (len(crews) * weeks), [0] * weeks, *by_trainee)
    # Each trainee passes through every crew of one, so some week has at least the average.
    floor = ceil(sum(len(crew) == 1 for crew in crews) * trainees / weeks)
    _, steps = place(table, len(members), scratch, floor, len(crews) + 1)
    return tuple(scratch.best), steps < MOST_STEPS
