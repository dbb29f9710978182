from typing import Any

from solvers.engine.kernels.jit import inline
from solvers.engine.kernels.layout import TOLERANCE


@inline
def priced(cost: complex, hard_weight: float) -> float:
    return cost.real + hard_weight * cost.imag


@inline
def is_better(cost: complex, other: complex) -> bool:
    if abs(cost.imag - other.imag) > TOLERANCE:
        return cost.imag < other.imag
    return cost.real < other.real - TOLERANCE


@inline
def curve_cost(curve: Any, size: float) -> complex:
    """For any record with a curve's three fields, and a size above 0."""
    # Part by part, as numba would multiply by `size` as a complex number.
    return complex(
        curve.constant.real + size * (curve.linear.real + size * curve.quadratic.real),
        curve.constant.imag + size * (curve.linear.imag + size * curve.quadratic.imag),
    )


@inline
def limits_cost(limits: Any, total: int) -> complex:
    """For any record with a curve, `low` and `high`."""
    size = max(limits.low - total, total - limits.high)
    return curve_cost(limits, size) if size > 0 else 0j
