from datetime import datetime

from solvers.engine.records import Record


class Duty(Record, frozen=True, kw_only=True):
    """A piece of work for one person. It belongs to the day on which it starts."""

    id: str  # unique on its day
    start: datetime  # on the unit's clock, without a zone
    end: datetime
    shift: str  # its kind: the code of a shift type
    unpaid_minutes: int = 0
