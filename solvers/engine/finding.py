from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True, slots=True)
class Finding:
    """One breach of a hard rule, or one thing that costs a penalty."""

    rule: str  # the rule's label, as in `Evaluation.by_rule`
    kind: str
    message: str
    penalty: float
    severity: float  # how far a hard rule is broken, roughly in shifts; 0 for a weighted rule
    employees: tuple[str, ...]  # with `days`, the cells concerned; empty for a shortage
    days: tuple[date, ...]  # in the period
    shift: str | None = None  # with `skill`, the line of cover concerned
    skill: str | None = None
    by_locks: bool = False  # a hard breach that no change to the unlocked cells can mend
    # The cells concerned, if they are not each employee's on each day: in a rota, a breach can
    # run from one row into the next.
    cells: tuple[tuple[str, date], ...] = ()

    @property
    def hard(self) -> bool:
        return self.severity > 0
