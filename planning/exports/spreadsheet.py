from collections.abc import Callable, Sequence

from planning.exports.handout import DRAFT, Handout
from planning.exports.hours import hours_rows
from solvers.engine.formats import csv_bytes, grid_rows, list_rows

LAYOUTS: dict[str, Callable[[Handout], Sequence[Sequence[str | float]]]] = {
    "grid": lambda handout: grid_rows(handout.scenario, handout.schedule),
    "list": lambda handout: list_rows(handout.scenario, handout.schedule),
    "hours": hours_rows,
}
SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t"}


def roster_csv(handout: Handout, layout: str, separator: str = "comma") -> bytes:
    (first, *headings), *rows = LAYOUTS[layout](handout)
    if handout.is_draft:
        # In the header and not on a line of its own, so that the file stays a plain table.
        first = f"{first} ({DRAFT})"
    return csv_bytes([[first, *headings], *rows], SEPARATORS[separator])
