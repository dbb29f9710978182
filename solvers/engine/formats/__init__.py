"""Reading and writing files. Every reader produces an ordinary scenario."""

from solvers.engine.formats.problem import Problem, read_problem
from solvers.engine.formats.rosters import grid_rows, list_rows, read_roster
from solvers.engine.formats.scenario_file import write_scenario
from solvers.engine.formats.table import csv_bytes

__all__ = [
    "Problem",
    "csv_bytes",
    "grid_rows",
    "list_rows",
    "read_problem",
    "read_roster",
    "write_scenario",
]
