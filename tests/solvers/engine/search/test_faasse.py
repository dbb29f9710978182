"""Faasse's neighbourhoods make the moves of the thesis's section 5.2, and no others."""

from datetime import date, time, timedelta

import numpy as np
import pytest

from solvers.engine import (
    Demand,
    Employee,
    MaxIterations,
    Request,
    Scenario,
    ShiftType,
    SolveParams,
    compile_kernels,
    rules,
    solve,
)
from solvers.engine.compiler import compile_scenario
from solvers.engine.kernels import neighbourhoods as kinds
from solvers.engine.search.faasse.legal_walker import LegalWalker, listed
from solvers.engine.search.scale import measure_scale
from solvers.engine.search.walker import seeds

MONDAY = date(2027, 2, 1)
CODES = ".EN"
START = ("EE..", "N.E.")


def ward(people, demand, *more_rules, **fields):
    """`demand` has, per day, the codes of the shifts that need one person. N has priority."""
    return Scenario(
        start=MONDAY,
        days=len(demand),
        shift_types=(
            ShiftType(code="E", start=time(7), end=time(15)),
            ShiftType(code="N", start=time(23), end=time(7), priority=True),
        ),
        employees=tuple(Employee(id=id_, weekly_hours=hours) for id_, hours in people.items()),
        demand=tuple(
            Demand(shift=code, day=MONDAY + timedelta(day), preferred=1)
            for day, codes in enumerate(demand)
            for code in codes
        ),
        rules=(rules.UnderCover(weight=100), *more_rules),
        **fields,
    )


def neighbours(kind, length):
    """Of START, in which only the Night of the second day is undercovered."""
    compile_kernels()
    compiled = compile_scenario(ward({"a": 36, "b": 36}, ["EN", "EN", "E", ""]))
    grid = compiled.grid(None)
    grid[:, :-1] = [[CODES.index(code) for code in row] for row in START]
    walker = LegalWalker(compiled, grid, seeds(0, 1)[0], measure_scale(compiled.model))
    found = []
    for number in range(kinds.size_of(compiled.model, kind)):
        walker.load(grid)
        if walker.try_neighbours(listed(kind, length, np.array([number])), walker.any_rise):
            rows = walker.state.grid[:, :-1]
            found.append(" ".join("".join(CODES[choice] for choice in row) for row in rows))
    return sorted(found)


@pytest.mark.parametrize(
    ("kind", "length", "expected"),
    [
        (kinds.VERTICAL, 1, ["NE.. E.E.", "E... NEE.", "EEE. N..."]),
        (kinds.VERTICAL, 2, ["N... EEE.", "E.E. NE.."]),
        (kinds.HORIZONTAL, 2, ["..EE N.E."]),
        (kinds.CHANGE, 4, ["NNNN N.E.", "EE.. EEEE"]),
        (kinds.UC1, 1, ["EE.. NNE."]),
        (kinds.UC2, 1, ["EE.. .NE.", "EE.. NN.."]),
        (kinds.UC3, 1, ["EN.. N.E."]),
    ],
)
def test_a_neighbourhood_holds_exactly(kind, length, expected):
    assert neighbours(kind, length) == sorted(expected)


def constructed(scenario, algorithm):
    result = solve(scenario, MaxIterations(10**6), params=SolveParams(algorithm, 1))
    return ["".join(cell.shift or "." for cell in row) for row in result.schedule.rows.values()]


def test_per_shift_gives_out_priority_shifts_first():
    scenario = ward({"a": 36}, ["E", "E", "N"], rules.ShiftCount(maximum=1, hard=True))
    assert constructed(scenario, "construct-per-shift") == ["..N"]


def test_per_shift_takes_who_asked_and_else_who_has_most_time_left():
    wish = Request(employee="a", day=MONDAY, on=True)
    scenario = ward({"a": 8, "b": 80}, ["E", "E"], requests=(wish,))
    assert constructed(scenario, "construct-per-shift") == ["E.", ".E"]


def test_per_employee_fills_the_largest_contract_first_and_from_the_first_day():
    scenario = ward({"a": 8, "b": 36}, ["EN", "E", "E"], rules.ShiftCount(maximum=2, hard=True))
    assert constructed(scenario, "construct-per-employee") == ["E.E", "NE."]
