"""What every layout comes down to: one label's texts on some days."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from solvers.engine.formats.source import folded
from solvers.engine.sheets.book import Row
from solvers.engine.sheets.layouts.block import Day, View


class Who(NamedTuple):
    name: str
    code: str = ""  # if the sheet has a column of ids
    namesake: str = ""  # tells apart rows of one block that have the same name and id


class Strip(NamedTuple):
    who: Who
    days: Sequence[date]
    texts: Sequence[str]
    view: View
    row: Row
    headings: Sequence[Day] = ()  # none in a list

    def place(self, index: int) -> str:
        return self.view.place(self.row, self.headings[index].columns[0] if self.headings else None)


def numbered_namesakes(people: Sequence[Who]) -> list[Who]:
    """For rows that should each be another person."""
    keys = [("", who.code) if who.code else (folded(who.name), "") for who in people]
    counts, seen = Counter(keys), Counter[tuple[str, str]]()
    numbered = list(people)
    for index, key in enumerate(keys):
        if counts[key] > 1:
            seen[key] += 1
            numbered[index] = people[index]._replace(namesake=f"no. {seen[key]} in the sheet")
    return numbered
