from typing import Literal

from solvers.engine.errors import InputError
from solvers.engine.records import Record, check_range

WEEK = 7
MAX_WEEKS = 1000
MAX_TRAINEES = 100


class ShiftTotal(Record, frozen=True, kw_only=True):
    """How often a shift occurs in the cycle. Without a count, the optimiser chooses."""

    shift: str
    count: int | None = None

    def __post_init__(self) -> None:
        check_range(f"The number of {self.shift} shifts", self.count, 0, MAX_WEEKS * WEEK)


class Rota(Record, frozen=True, kw_only=True):
    """What a cyclic rota holds. Its weeks are the scenario's employees."""

    leave_weeks: int = 0  # the last weeks, in which nobody works
    days_off: int | None = None  # outside those; if given, the demand shares out the other days
    flexible_shift: str | None = None
    flexible_days: int = 0
    shift_counts: tuple[ShiftTotal, ...] = ()  # replace what the demand would give a shift
    trainees: int = 0
    trainee_check: Literal["search", "end"] = "search"

    def __post_init__(self) -> None:
        check_range("The number of leave weeks", self.leave_weeks, 0, MAX_WEEKS)
        check_range("The number of days off", self.days_off, 0, MAX_WEEKS * WEEK)
        check_range("The number of flexible days", self.flexible_days, 0, MAX_WEEKS * WEEK)
        check_range("The number of trainees", self.trainees, 0, MAX_TRAINEES)
        if self.trainee_check not in ("search", "end"):
            raise InputError(f"The trainee check must be search or end, not {self.trainee_check!r}")
        if self.flexible_days and self.flexible_shift is None:
            raise InputError("Flexible days need a shift type that stands for them")
        counted = [total.shift for total in self.shift_counts] + [self.flexible_shift]
        if twice := [code for code in counted if counted.count(code) > 1]:
            raise InputError(f"The number of {twice[0]} shifts is given twice")
