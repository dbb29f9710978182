"""The peer: a direct CP-SAT model of a Curtois instance.

It runs as a process of its own and imports nothing of ours, as some releases of OR-Tools clash
with highspy. It prints its roster and its progress as JSON. Building the model is not timed.
"""

import argparse
import json
from collections import defaultdict
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

Sections = dict[str, list[list[str]]]
Shifts = dict[str, Any]  # code -> variable


def read_sections(path: Path) -> Sections:
    sections: Sections = {}
    for block in path.read_text().split("SECTION_")[1:]:
        name, *lines = block.splitlines()
        sections[name.strip()] = [line.split(",") for line in lines if line and line[0] != "#"]
    return sections


def add_row(model: Any, sections: Sections, staff: list[str], days: int) -> list[Shifts]:
    name, caps, *limits = staff
    most, least, longest_run, shortest_run, shortest_break, weekends = map(int, limits)
    cap = {code: int(count) for code, count in (item.split("=") for item in caps.split("|"))}
    away = {int(day) for line in sections["DAYS_OFF"] if line[0] == name for day in line[1:] if day}
    codes = [code for code, _, _ in sections["SHIFTS"] if cap.get(code, days)]
    row = [{} if day in away else {c: model.new_bool_var("") for c in codes} for day in range(days)]
    works = [model.new_bool_var("") for _ in row]
    for shifts, work in zip(row, works, strict=True):
        model.add_exactly_one([*shifts.values(), ~work])

    followed_by: dict[str, list[str]] = defaultdict(list)
    for code, _, forbidden in sections["SHIFTS"]:
        followed_by[forbidden].append(code)
    for forbidden, firsts in followed_by.items():
        for day in range(days - 1) if forbidden else ():
            today = [row[day][code] for code in firsts if code in row[day]]
            tomorrow = [row[day + 1][code] for code in forbidden.split("|") if code in row[day + 1]]
            model.add_at_most_one(today + tomorrow)

    for code in codes:
        model.add(sum(shifts[code] for shifts in row if shifts) <= cap.get(code, days))
    length = {code: int(minutes) for code, minutes, _ in sections["SHIFTS"]}
    minutes = sum(length[code] * chosen for shifts in row for code, chosen in shifts.items())
    model.add_linear_constraint(minutes, least, most)

    for first in range(days - longest_run):
        model.add_bool_or([~work for work in works[first : first + longest_run + 1]])
    for run, shortest in ((works, shortest_run), ([~work for work in works], shortest_break)):
        for size in range(1, shortest):
            for first in range(1, days - size):
                inside = [~day for day in run[first : first + size]]
                model.add_bool_or([run[first - 1], *inside, run[first + size]])

    worked = [model.new_bool_var("") for _ in range(5, days, 7)]
    for week, weekend in enumerate(worked):
        model.add_max_equality(weekend, works[7 * week + 5 : 7 * week + 7])
    model.add(sum(worked) <= weekends)
    return row


def build(sections: Sections) -> tuple[Any, dict[str, list[Shifts]]]:
    model, days = cp_model.CpModel(), int(sections["HORIZON"][0][0])
    rows = {staff[0]: add_row(model, sections, staff, days) for staff in sections["STAFF"]}
    penalties = []
    for name, day, code, weight in sections["SHIFT_ON_REQUESTS"]:
        penalties.append(int(weight) * (1 - rows[name][int(day)].get(code, 0)))
    for name, day, code, weight in sections["SHIFT_OFF_REQUESTS"]:
        penalties.append(int(weight) * rows[name][int(day)].get(code, 0))
    for day, code, need, under_weight, over_weight in sections["COVER"]:
        under, over = model.new_int_var(0, int(need), ""), model.new_int_var(0, len(rows), "")
        on_duty = sum(row[int(day)].get(code, 0) for row in rows.values())
        model.add(on_duty + under - over == int(need))
        penalties += [int(under_weight) * under, int(over_weight) * over]
    model.minimize(sum(penalties))
    return model, rows


class Trace(cp_model.CpSolverSolutionCallback):
    def __init__(self) -> None:
        super().__init__()
        self.points: list[tuple[float, float]] = []

    def on_solution_callback(self) -> None:
        self.points.append((round(self.wall_time, 2), self.objective_value))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--workers", type=int, default=8)
    options = parser.parse_args()
    model, rows = build(read_sections(options.instance))
    solver, trace = cp_model.CpSolver(), Trace()
    solver.parameters.max_time_in_seconds = options.seconds
    solver.parameters.num_workers = options.workers
    status = solver.solve(model, trace)
    roster = trace.points and {
        name: [next((c for c, x in shifts.items() if solver.value(x)), None) for shifts in row]
        for name, row in rows.items()
    }
    proven = status == cp_model.OPTIMAL
    print(json.dumps({"roster": roster or None, "proven": proven, "trace": trace.points}))


if __name__ == "__main__":
    main()
