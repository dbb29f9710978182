"""Whatever stands in a sheet, it is read or refused with a message."""

import csv
import io
import random

from solvers.engine import InputError
from tests.solvers.engine.sheets.planner import Planner
from tests.solvers.engine.sheets.reading import roster_of

ODD = (
    *("", "Total", "Name", "Date", "Shift", "31", "1", "0", "Mon", "May", "Week 99", "2200"),
    *(
        "29.02.2027",
        "1900-01-01",
        "2200-12-31",
        "12/13",
        "8:00",
        "E:",
        "a=",
        "#N/A",
        "²",
        "(",
        "\t",
    ),
    *("Dec 2200", "Jan 1900", "employee", "to", "Early", "29 Feb", "0/0", "46416", "13月"),
)


def damaged(seed):
    chance, planner = random.Random(seed), Planner(seed, "text")
    (rows,) = planner.sheets().values()
    rows = [list(row) for row in rows if row][: chance.choice([3, 8, 40])]
    for _ in range(chance.randrange(1, 12)):
        row = chance.choice(rows)
        place = chance.randrange(len(row) + 1)
        row[place : place + chance.choice([0, 1, 1, 50])] = [chance.choice(ODD)]
        if chance.random() < 0.2:
            rows.insert(chance.randrange(len(rows)), list(row))
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue().encode()


def test_no_crash():
    refused = 0
    for seed in range(300):
        try:
            roster_of(damaged(seed), **({"start": "2027-01-01"} if seed % 5 == 0 else {}))
        except InputError:
            refused += 1
    assert 0 < refused < 300
