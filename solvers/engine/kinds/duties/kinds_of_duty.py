"""Makes shift types of the kinds that a table of duties names."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import time
from statistics import median_low

from solvers.engine.formats.source import folded
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.records import ShiftType, minute_of_day
from solvers.engine.sheets.values import as_time


def code_for(kind: str) -> str:
    return re.sub(r"[\s:|,]+", "_", kind)


def kind_key(kind: str) -> str:
    """Equal for the spellings of one kind."""
    return code_for(folded(kind))


def typical_times(duties: Iterable[Duty]) -> dict[str, tuple[time, time]]:
    """The middle start and length of each kind, by its spelling. The commonest comes first."""
    by_kind: dict[str, list[Duty]] = defaultdict(list)
    for duty in duties:
        by_kind[duty.shift].append(duty)
    times = {}
    for kind, some in sorted(by_kind.items(), key=lambda item: -len(item[1])):
        start = median_low(duty.start.time() for duty in some)
        end = minute_of_day(start) + median_low(duty.minutes for duty in some)
        times[kind] = start, as_time(end)
    return times


def shift_types_for(duties: Iterable[Duty]) -> dict[str, ShiftType]:
    """By `kind_key`, earliest first."""
    shifts: dict[str, ShiftType] = {}
    for kind, (start, end) in typical_times(duties).items():
        code = code_for(kind)
        shift = ShiftType(code=code, name="" if code == kind else kind, start=start, end=end)
        shifts.setdefault(kind_key(kind), shift)
    return dict(sorted(shifts.items(), key=lambda item: (item[1].start, item[0])))
