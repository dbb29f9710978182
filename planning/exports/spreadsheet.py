from planning.exports.handout import DRAFT, Handout
from solvers.engine.formats import csv_bytes, grid_rows, list_rows

LAYOUTS = {"grid": grid_rows, "list": list_rows}


def roster_csv(handout: Handout, layout: str) -> bytes:
    rows = LAYOUTS[layout](handout.scenario, handout.schedule)
    if handout.is_draft:
        # In the header and not on a line of its own, so that the file stays a plain table.
        rows[0][0] += f" ({DRAFT})"
    return csv_bytes(rows)
