from solvers.engine.errors import InputError
from solvers.engine.records import Record, check_range

MAX_PATTERNS = 2000
MAX_WEEKS = 104


class Pattern(Record, frozen=True, kw_only=True):
    """Weeks that repeat. Each has seven shift codes from `first_weekday` on; "" is a day off."""

    name: str
    weeks: tuple[tuple[str, ...], ...]
    first_weekday: int = 0  # 0 is Monday

    def __post_init__(self) -> None:
        if not self.name.strip():
            raise InputError("A pattern needs a name")
        check_range(f"The number of weeks of pattern {self.name}", len(self.weeks), 1, MAX_WEEKS)
        check_range(f"The first weekday of pattern {self.name}", self.first_weekday, 0, 6)
        for number, week in enumerate(self.weeks, 1):
            if len(week) != 7:
                raise InputError(f"Week {number} of {self.name} has {len(week)} days, not 7")


class PatternTerms(Record, frozen=True, kw_only=True):
    """What one person works now, accepts and prefers.

    A start week is the week of a pattern, from 1, in which the period's first day falls.
    """

    employee: str
    pattern: str | None = None
    start_week: int = 1
    accepts: tuple[str, ...] = ()  # besides `pattern`; someone with neither accepts any
    prefers: tuple[str, ...] = ()  # skills, the best first
    locked_pattern: str | None = None
    locked_start_week: int | None = None

    def __post_init__(self) -> None:
        for week in (self.start_week, self.locked_start_week):
            check_range(f"The start week of {self.employee}", week, 1, MAX_WEEKS)
        if len(set(self.prefers)) < len(self.prefers):
            raise InputError(f"The preferred skills of {self.employee} list a skill twice")


class PatternPlan(Record, frozen=True, kw_only=True):
    library: tuple[Pattern, ...] = ()
    people: tuple[PatternTerms, ...] = ()

    def __post_init__(self) -> None:
        check_range("The number of patterns", len(self.library), 0, MAX_PATTERNS)
