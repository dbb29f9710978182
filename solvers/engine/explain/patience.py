"""Lets a caller hold up, or end, an explanation between two of its steps."""

from collections.abc import Callable
from contextvars import ContextVar
from time import monotonic

# Called between steps. It may block, and returns False if the answer is no longer wanted.
still_wanted: ContextVar[Callable[[], bool]] = ContextVar("still_wanted", default=lambda: True)


def is_over(deadline: float) -> bool:
    return not still_wanted.get()() or monotonic() > deadline
