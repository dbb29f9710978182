"""What a kind of planning's `files` module gives: its problem formats and its roster layouts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from solvers.engine.formats import roster_csv
from solvers.engine.formats.source import Source
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule

Rows = Callable[[Scenario, Schedule], list[list[str]]]


@dataclass(frozen=True)
class ProblemFormat:
    name: str
    recognises: Callable[[Source], bool]  # true of each of its files
    read: Callable[[Sequence[Source]], Scenario]
    has_several_files: bool = False
    has_clock_times: bool = True  # false if the shifts' times are placeholders


@dataclass(frozen=True)
class Layouts:
    """How a roster is written as CSV, and read again."""

    grid_rows: Rows = roster_csv.grid_rows
    list_rows: Rows = roster_csv.list_rows
    read: Callable[[str, bytes, Scenario], Schedule] = roster_csv.read_roster
    usual: str = "grid"  # the layout that loses nothing
