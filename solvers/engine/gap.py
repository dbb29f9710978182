"""How far a legal roster's penalty is from a lower bound."""

from math import ceil


def is_proven(penalty: float, bound: float) -> bool:
    """Whether what lies between them is too small to show: a bound is rarely met to the digit."""
    return penalty - bound <= min(0.005, 1e-4 * penalty) + 1e-6


def gap_text(penalty: float, bound: float) -> str:
    """As a share of the penalty, rounded up."""
    if is_proven(penalty, bound):
        return "the best possible"
    percent = ceil(1000 * (penalty - bound) / penalty - 1e-9) / 10
    return f"at most {percent:g}% from the best possible"
