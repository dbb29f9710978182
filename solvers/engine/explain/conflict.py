"""Things that cannot all hold, in a planner's words."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from time import monotonic
from typing import Literal, TypeVar

from solvers.engine import wording
from solvers.engine.explain.patience import is_over
from solvers.engine.rules import Rule
from solvers.engine.timeline import Person, Timeline

T = TypeVar("T")


@dataclass(frozen=True)
class Cause:
    """Something that a planner can relax."""

    kind: Literal["rule", "lock", "absence", "request", "history", "demand", "staff"]
    text: str
    advice: str
    employee: str | None = None  # with `day`, the cell concerned
    day: date | None = None


@dataclass(frozen=True)
class Conflict:
    message: str
    causes: tuple[Cause, ...]
    proven: bool  # that no legal roster exists; if not, it is a warning or a suspicion


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._end = monotonic() + seconds
        self.was_reached = False

    @property
    def left(self) -> float:
        return self._end - monotonic()

    def has_passed(self) -> bool:
        self.was_reached = self.was_reached or is_over(self._end)
        return self.was_reached


def shrink(items: Sequence[T], suffice: Callable[[list[T]], bool], deadline: Deadline) -> list[T]:
    """Leaves out all that it can, in ever smaller blocks, while what is left still suffices."""
    kept, size = list(items), len(items)
    while size:
        at = 0
        while at < len(kept) and not deadline.has_passed():
            fewer = kept[:at] + kept[at + size :]
            if suffice(fewer):
                kept = fewer
            else:
                at += size
        size = min((size + 1) // 2, len(kept)) if size > 1 else 0
    return kept


def when_text(timeline: Timeline, day: int) -> str:
    if timeline.scenario.kind == "rota":
        return wording.WEEKDAYS[timeline.weekday(day)]
    return wording.day_text(timeline.date(day))


def some_text(items: Iterable[str], noun: str, plural: str = "", most: int = 3) -> str:
    """For example "A, B, C and 12 more days"."""
    items = list(items)
    if len(items) > most + 1:
        items[most:] = [f"{len(items) - most} more {plural or noun + 's'}"]
    return wording.list_text(items)


def days_text(timeline: Timeline, days: Sequence[int]) -> str:
    if len(days) > 2 and days[-1] - days[0] == len(days) - 1:
        return f"{when_text(timeline, days[0])} to {when_text(timeline, days[-1])}"
    return some_text((when_text(timeline, day) for day in days), "day")


def rule_cause(timeline: Timeline, rule: Rule) -> Cause:
    if rule not in timeline.scenario.rules:
        return Cause("staff", f"{rule.label}.", "Plan with fewer of them")
    names = {person.employee.id: person.name for person in timeline.people}
    return Cause("rule", f"{rule.label}: {rule.sentence(names)}", "Loosen it, or make it a wish")


def demand_cause(timeline: Timeline, days: Sequence[int]) -> Cause:
    return Cause("demand", f"The demand on {days_text(timeline, days)}.", "Ask for fewer people")


def lock_cause(timeline: Timeline, person: Person, day: int) -> Cause:
    cell = person.locks[day]
    what = cell.duty or timeline.shift_types[cell.shift].label if cell.shift else "a day off"
    name = f"Week {person.employee.id}" if timeline.scenario.kind == "rota" else person.name
    text = f"{name} is locked to {what} on {when_text(timeline, day)}."
    return Cause("lock", text, "Unlock it", person.employee.id, timeline.date(day))


def absence_cause(timeline: Timeline, person: Person, day: int) -> Cause:
    where = person.employee.id, timeline.date(day)
    if day in person.absences:
        text = f"{person.name} is absent on {when_text(timeline, day)}."
        return Cause("absence", text, "Move the absence", *where)
    text = f"{person.name} is not employed on {when_text(timeline, day)}."
    return Cause("staff", text, "Check the first and last day", *where)


def request_cause(timeline: Timeline, person: Person, day: int) -> Cause:
    requests = person.requests[day]
    wishes = [
        f"must {'' if request.on else 'not '}work"
        + (f" {timeline.shift_types[request.shift].label}" if request.shift else "")
        for request in [request for request in requests if request.hard] or requests
    ]
    text = f"{person.name} {wording.list_text(wishes)} on {when_text(timeline, day)}, by request."
    return Cause("request", text, "Make it a wish", person.employee.id, timeline.date(day))
