"""The three kinds of compiled function.

None of them allocates, so numba's reference counting is off: it would otherwise count every array
of a named tuple at every call, which takes longer than the work itself.
"""

from collections.abc import Callable
from threading import Lock
from typing import Any, TypeVar, cast

import numba

from solvers.engine.kernel_locator import enable_caching

Function = TypeVar("Function", bound=Callable[..., Any])

_defining = Lock()
_COMMON: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_INNER: dict[str, Any] = {"no_cpython_wrapper": True, **_COMMON}


def kernel(function: Function) -> Function:
    """Called from Python; lets other threads run meanwhile."""
    package = function.__module__.partition(".kinds.")[2]
    dispatcher = numba.njit(nogil=True, **_COMMON)(function)
    if not numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        with _defining:
            enable_caching(dispatcher, package.partition(".")[0] or "shifts")
    return cast(Function, dispatcher)


def inner(function: Function) -> Function:
    """Called from compiled code, and too long or too rare to be worth inlining."""
    return cast(Function, numba.njit(**_INNER)(function))


def inline(function: Function) -> Function:
    """Inlined by LLVM, which compiles much faster than numba's own inlining."""
    return cast(Function, numba.njit(forceinline=True, **_INNER)(function))
