"""Random numbers (SplitMix64), with the generator's state in a one-element array."""

import numpy as np

from solvers.engine.kernels.jit import inline
from solvers.engine.kernels.layout import Array

_QUANTILES = 2048
_EXPONENTIAL = -np.log((np.arange(_QUANTILES) + 0.5) / _QUANTILES)


@inline
def below(random: Array, limit: int) -> int:
    """A whole number from 0 up to, but not including, `limit`."""
    random[0] += np.uint64(0x9E3779B97F4A7C15)
    mixed = random[0]
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(((mixed >> np.uint64(32)) * np.uint64(limit)) >> np.uint64(32))  # type: ignore[return-value]


@inline
def acceptable_rise(random: Array, temperature: float) -> float:
    """Accepting any rise up to this one is Metropolis' rule, with the dice thrown first."""
    return temperature * _EXPONENTIAL[below(random, _QUANTILES)]
