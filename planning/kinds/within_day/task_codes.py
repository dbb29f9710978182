"""The IDs by which cells name tasks."""

import re
from collections.abc import Collection, Iterable, Iterator
from datetime import date, timedelta
from itertools import count
from typing import Any

from planning.models import RosterCell, Unit


def given_out(unit: Unit, days: Collection[date]) -> set[str]:
    """The IDs in the rosters that a task of these days can be part of, deleted tasks' included."""
    begun = unit.rosters.filter(start__lte=max(days))
    rosters = [roster for roster in begun if min(days) <= roster.end + timedelta(1)]
    cells = RosterCell.objects.filter(roster__in=rosters, detail__icontains='"task"')
    details: Any = cells.values_list("detail", flat=True)
    return {part["task"] for it in details for part in it.get("segments", ()) if "task" in part}


def free_codes(unit: Unit, days: Collection[date], reserved: Iterable[str] = ()) -> Iterator[str]:
    """Never that of a deleted task, whose place in a roster the new one would take."""
    stored = unit.tasks.filter(code__startswith="T").values_list("code", flat=True)
    taken = {*stored, *given_out(unit, days), *reserved}
    numbers = (int(code[1:]) for code in taken if re.fullmatch(r"T[0-9]{1,9}", code))
    for number in count(max(numbers, default=0) + 1):
        if (code := f"T{number}") not in taken:
            yield code
