from collections.abc import Callable
from typing import cast

import numba
import numpy as np

from solvers.engine.kernels.jit import Function

# Marks a constant as an ordinary number, as numba compiles a callee again for each bare constant.
whole = cast(Callable[[int], int], np.int64)


def spliced(function: Function) -> Function:
    """Inlined by numba. For the callers of `attempt`, each of which would compile it again."""
    return cast(Function, numba.njit(inline="always")(function))
