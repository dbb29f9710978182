"""Long requests wait for more urgent ones, as the threads of a process share one interpreter."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from threading import Condition
from time import monotonic

from solvers.engine.explain.patience import still_wanted

LONGEST_WAIT = 0.5  # seconds, in all, so that a busy site still explains


class Urgency(IntEnum):
    CHECK = 0  # of what cannot work
    SUGGESTION = 1  # or the opening of a roster
    EDIT = 2


_under_way: Counter[Urgency] = Counter()
_changed = Condition()


@contextmanager
def precedence(urgency: Urgency, is_wanted: Callable[[], bool] = lambda: True) -> Iterator[None]:
    """Explanations within it give way, and end early once `is_wanted` is false."""
    patience = LONGEST_WAIT

    def give_way() -> bool:
        nonlocal patience
        began = monotonic()
        with _changed:
            _changed.wait_for(lambda: max(+_under_way) == urgency, max(patience, 0))
        patience -= monotonic() - began
        return is_wanted()

    with _changed:
        _under_way[urgency] += 1
    token = still_wanted.set(give_way)
    try:
        yield
    finally:
        still_wanted.reset(token)
        with _changed:
            _under_way[urgency] -= 1
            _changed.notify_all()
