"""Sets of small numbers to draw from at random.

A set is an array [2, capacity + 1]: the members with their count at the end, and each number's
place among them, from 1.
"""

from solvers.engine.kernels.chance import below
from solvers.engine.kernels.jit import inline
from solvers.engine.kernels.layout import Array


@inline
def size(numbers: Array) -> int:
    count: int = numbers[0, numbers.shape[1] - 1]
    return count


@inline
def draw(numbers: Array, random: Array) -> int:
    """From a set that is not empty."""
    member: int = numbers[0, below(random, size(numbers))]
    return member


@inline
def include(numbers: Array, number: int, wanted: bool) -> None:
    place, count, end = numbers[1, number], size(numbers), numbers.shape[1] - 1
    if wanted and not place:
        numbers[0, count], numbers[1, number], numbers[0, end] = number, count + 1, count + 1
    elif place and not wanted:
        last = numbers[0, count - 1]
        numbers[0, place - 1], numbers[1, last] = last, place
        numbers[1, number], numbers[0, end] = 0, count - 1
