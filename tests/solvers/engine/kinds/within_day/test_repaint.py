from datetime import date, time
from itertools import product
from random import Random

import numpy as np
import pytest

from solvers.engine import Cell, Scenario, Schedule, Segment, compile_kernels, evaluate, rules
from solvers.engine.kinds.within_day.kernels.layout import Course, Move
from solvers.engine.kinds.within_day.records import DayPlan
from solvers.engine.kinds.within_day.rules import ActivityTime, Breaks, IdleTime
from solvers.engine.kinds.within_day.search.problem import Problem
from solvers.engine.kinds.within_day.search.walker import Tables, Walker
from solvers.engine.records import Employee, ShiftType, TimeDemand

DAY = date(2024, 1, 1)
HOURS = (8, 9, 10, 12, 13, 14)  # with a break at 11


def one_shift(random):
    demand = (
        TimeDemand(
            skill=skill, day=DAY, start=time(h), end=time(h + 1), preferred=random.randrange(4)
        )
        for skill, h in product("AB", HOURS)
    )
    return Scenario(
        kind="within_day",
        start=DAY,
        days=1,
        slot_minutes=60,
        skills=("A", "B"),
        shift_types=(ShiftType(code="D", start=time(8), end=time(15)),),
        employees=(Employee(id="1", skills=("A", "B")),),
        time_demand=tuple(demand),
        rules=(
            rules.UnderTimeCover(weight=1, penalty="quadratic"),
            ActivityTime(minutes=120, hard=True),
            IdleTime(hard=True),
            Breaks(minutes=60, hard=True),
        ),
        within_day=DayPlan(),
    )


def roster(activities):
    doing = dict(zip(HOURS, activities, strict=True))
    segments = tuple(
        Segment(start=60 * h, end=60 * h + 60, activity=doing.get(h), paid=h in doing)
        for h in range(8, 15)
    )
    return Schedule(
        start=DAY, rows={"1": (Cell(shift="D", start=480, end=900, segments=segments),)}
    )


@pytest.mark.parametrize("seed", range(8))
def test_one_step_finds_the_best_activities(seed):
    compile_kernels("within_day")
    scenario = one_shift(Random(seed))
    scores = [evaluate(scenario, roster(each)) for each in product("AB", repeat=len(HOURS))]
    best = min(score.penalty for score in scores if not score.hard)

    problem = Problem(scenario)
    cells = problem.cells(roster("BBAABB"))
    walker = Walker(Tables(problem, cells), cells, seed)
    walker.walk(Course(np.array([Move.REPAINT], np.int64), 0.0, 0, 0, 0), 1)
    score = evaluate(scenario, problem.schedule(walker.board.cells))
    assert (score.hard, score.penalty) == (0, best)
