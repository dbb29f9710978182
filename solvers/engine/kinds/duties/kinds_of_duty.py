"""Makes shift types of the kinds that a table of duties names."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import time
from statistics import median_low

from solvers.engine.formats.source import folded
from solvers.engine.kinds.duties.records import Duty
from solvers.engine.records import MINUTES_PER_DAY, ShiftType, minute_of_day


def code_for(kind: str) -> str:
    return re.sub(r"[\s:|,]+", "_", kind)


def kind_key(kind: str) -> str:
    """Equal for the spellings of one kind."""
    return code_for(folded(kind))


def shift_types_for(duties: Iterable[Duty]) -> dict[str, ShiftType]:
    """By `kind_key`, earliest first, each with the middle start and length of its duties."""
    as_written: dict[str, list[Duty]] = defaultdict(list)
    for duty in duties:
        as_written[duty.shift].append(duty)
    alike: dict[str, list[Duty]] = defaultdict(list)
    for kind, some in sorted(as_written.items(), key=lambda item: -len(item[1])):
        alike[kind_key(kind)] += some
    shifts = {}
    for key, some in alike.items():
        start = median_low(duty.start.time() for duty in some)
        end = (minute_of_day(start) + median_low(duty.minutes for duty in some)) % MINUTES_PER_DAY
        kind = some[0].shift
        name = "" if code_for(kind) == kind else kind
        shifts[key] = ShiftType(
            code=code_for(kind), name=name, start=start, end=time(*divmod(end, 60))
        )
    return dict(sorted(shifts.items(), key=lambda item: (item[1].start, item[0])))
