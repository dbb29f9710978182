"""What is read from a sheet in any layout."""

from dataclasses import dataclass, field
from datetime import date

from solvers.engine.sheets.layouts.marks import Legend
from solvers.engine.sheets.layouts.strip import Strip, Who

OFF = "-"  # a day that is marked as off, unlike one that is only empty
SHEET = "sheet"  # the key of the answer that names the one sheet to read


@dataclass
class SheetRoster:
    rows: dict[Who, dict[date, str]] = field(default_factory=dict)  # as far as the file has them
    days: list[date] = field(default_factory=list)  # from its first to its last
    legend: Legend = field(default_factory=Legend)
    is_own: bool = False  # written by Shiftloom: ids and codes are exact
    is_list: bool = False  # leaves out days off
    keeps_times: bool = False
    strips: list[Strip] = field(default_factory=list)
    cleaned: dict[str, str] = field(default_factory=dict)  # each text of the file as in `rows`

    def place(self, who: Who, day: date) -> str:
        return next(
            strip.place(strip.days.index(day))
            for strip in self.strips
            if strip.who == who and day in strip.days
        )
