"""The most hours of demand that any assignment of patterns can meet, by linear programming.

It shares no code with the search. People may split themselves over their accepted patterns and
start weeks, and the shifts of a day over all skills; every other rule is left out. Locks are not
supported.
"""

from collections import defaultdict

import highspy
import numpy as np

from solvers.engine import Cell, Scenario
from solvers.engine.kinds.patterns.library import library_of
from solvers.engine.slots import covered, slots_of


def most_hours_met(scenario: Scenario) -> float:
    timeline = scenario.timeline
    library, slots = library_of(timeline), slots_of(timeline)
    rows: dict[tuple, int] = defaultdict(lambda: len(rows))
    columns: list[tuple[float, float, dict[int, int]]] = []  # gain, upper limit, coefficients
    for person in timeline.people:
        fit = library.fit(person)
        for line in library.lines[fit.accepted] * fit.free:
            worked = {rows["shift", day, shift]: -1 for day, shift in enumerate(line) if shift}
            columns.append((0, 1, {rows["person", person.index]: 1, **worked}))
    for _, day, shift in [key for key in rows if key[0] == "shift"]:
        for number, skill in enumerate(scenario.skills):
            cell = Cell(shift=library.codes[shift], skill=skill)
            spans = [range(first, stop) for _, first, stop in covered(timeline, day, cell)]
            cover = {rows["slot", number, slot]: -1 for span in spans for slot in span}
            columns.append((0, np.inf, {rows["shift", day, shift]: 1, **cover}))
    for (number, slot), wanted in np.ndenumerate(slots.preferred):
        if wanted:
            columns.append((slots.minutes / 60, wanted, {rows["slot", number, slot]: 1}))

    lp = highspy.HighsLp()
    lp.sense_ = highspy.ObjSense.kMaximize
    lp.num_col_, lp.num_row_ = len(columns), len(rows)
    lp.col_cost_, lp.col_upper_, entries = map(list, zip(*columns, strict=True))
    lp.col_lower_ = [0] * len(columns)
    lp.row_lower_, lp.row_upper_ = [-np.inf] * len(rows), [key[0] == "person" for key in rows]
    lp.a_matrix_.start_ = np.cumsum([0, *map(len, entries)])
    lp.a_matrix_.index_ = [row for column in entries for row in column]
    lp.a_matrix_.value_ = [value for column in entries for value in column.values()]
    highs = highspy.Highs()
    for option, value in {"output_flag": False, "solver": "ipm", "run_crossover": "off"}.items():
        highs.setOptionValue(option, value)
    highs.passModel(lp)
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"The LP was not solved: {highs.getModelStatus()}")
    return highs.getObjectiveValue()
