"""Small helpers for laying lists out in flat arrays."""

from collections.abc import Iterable, Sized
from itertools import accumulate

import numpy as np

from solvers.engine.kernels.layout import INDEX, Array
from solvers.engine.primitives import Curve


class Shelf:
    """Stacks arrays along their first axis, each distinct one once."""

    def __init__(self, first: Array) -> None:
        self._arrays: list[Array] = []
        self._offsets: dict[bytes, int] = {}
        self._by_identity: dict[int, tuple[int, Array]] = {}  # holds the array, to keep its id
        self._length = 0
        self.add(first)

    def add(self, array: Array) -> int:
        """Where the array starts."""
        if id(array) not in self._by_identity:
            offset = self._offsets.setdefault(array.tobytes(), self._length)
            if offset == self._length:
                self._arrays.append(array)
                self._length += len(array)
            self._by_identity[id(array)] = offset, array
        return self._by_identity[id(array)][0]

    def stacked(self) -> Array:
        return np.concatenate(self._arrays)


def starts(groups: Iterable[Sized]) -> Array:
    """Where each group starts when they are laid end to end, and where the last one stops."""
    return np.array([0, *accumulate(map(len, groups))], INDEX)


def scaled(curve: Curve, scale: float) -> tuple[complex, complex, complex]:
    """The curve's fields for a size in the unit that is counted."""
    return curve.constant, curve.linear * scale, curve.quadratic * scale * scale
