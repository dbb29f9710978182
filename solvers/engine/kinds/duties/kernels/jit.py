from typing import cast

import numba

from solvers.engine.kernels.jit import Function


def spliced(function: Function) -> Function:
    """Inlined by numba. For the callers of `attempt`, each of which would compile it again."""
    return cast(Function, numba.njit(inline="always")(function))
