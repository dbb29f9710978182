"""The small chart above the grid: the days side by side, as SVG paths."""

from itertools import groupby
from typing import Any

from planning.kinds.time_demand.curves import Curve, Level

HEIGHT = 100


def chart_of(curves: list[Curve]) -> dict[str, Any]:
    """x is in minutes, and y runs from HEIGHT for nobody to 0 for the peak."""
    stretches, first = [], 0
    for level, minutes in groupby(level for curve in curves for level in curve):
        stop = first + len(list(minutes))
        stretches.append((first, stop, level or Level(0, 0, None)))
        first = stop
    peak = max(level.maximum or level.preferred for _, _, level in stretches)

    def y(people: int) -> str:
        return f"{HEIGHT * (1 - people / max(peak, 1)):.1f}"

    def area(field: str) -> str:
        steps = (f"V{y(getattr(level, field))}H{stop}" for _, stop, level in stretches)
        return f"M0 {HEIGHT}{''.join(steps)}V{HEIGHT}Z"

    return {
        "box": f"0 -2 {first} {HEIGHT + 2}",
        "peak": peak,
        "hours": sum((stop - first) * level.preferred for first, stop, level in stretches) / 60,
        "preferred": area("preferred"),
        "minimum": area("minimum"),
        "maximum": "".join(
            f"M{first} {y(level.maximum)}H{stop}"
            for first, stop, level in stretches
            if level.maximum is not None
        ),
    }
