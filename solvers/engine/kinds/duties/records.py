from datetime import datetime, timedelta

from solvers.engine.errors import InputError
from solvers.engine.limits import FIRST_YEAR, LAST_YEAR
from solvers.engine.records import MINUTES_PER_DAY, Record, check_range

MAX_DUTIES = 1_000_000
MINUTE = timedelta(minutes=1)


class Duty(Record, frozen=True, kw_only=True):
    """A piece of work for one person. It belongs to the day on which it starts."""

    id: str  # unique on its day
    start: datetime  # on the unit's clock, without a zone
    end: datetime
    shift: str  # its kind: the code of a shift type
    unpaid_minutes: int = 0
    skills: tuple[str, ...] = ()  # needed besides those of its kind
    employee: str | None = None  # pre-assigned: nobody else may have it

    def __post_init__(self) -> None:
        if not self.id or self.id != self.id.strip() or self.id == "-":
            raise InputError(f"A duty needs an id without spaces around it, not {self.id!r}")
        for at in (self.start, self.end):
            if at.second or at.microsecond or at.tzinfo:
                raise InputError(f"Duty {self.id} needs local times in whole minutes, not {at}")
        if not FIRST_YEAR <= self.start.year <= LAST_YEAR:
            raise InputError(
                f"Duty {self.id} must lie between {FIRST_YEAR} and {LAST_YEAR}, "
                f"not on {self.start.date()}"
            )
        if not 0 < self.minutes <= MINUTES_PER_DAY:
            raise InputError(
                f"Duty {self.id} must end within 24 hours after its start, "
                f"{self.start:%Y-%m-%d %H:%M}, not at {self.end:%Y-%m-%d %H:%M}"
            )
        if self.unpaid_minutes:
            check_range(f"The unpaid minutes of {self.id}", self.unpaid_minutes, 0, self.minutes)

    @property
    def minutes(self) -> int:
        """The length on the clock face."""
        return (self.end - self.start) // MINUTE
