"""Turns what a benchmark file repeats per person and per day into what a planner would enter."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, time

from msgspec.structs import replace

from solvers.engine.records import MINUTES_PER_DAY, Demand, Employee, ShiftType
from solvers.engine.rules import AnyRule

UNDATED_START = date(2024, 1, 1)  # a Monday
USUAL_STARTS = {1: (9,), 2: (6, 14), 3: (6, 9, 14), 4: (6, 9, 14, 22)}


def shared_rules(
    employees: Sequence[Employee], rules: Mapping[str, Iterable[AnyRule]]
) -> list[AnyRule]:
    """States each person's rules once: for everyone, else by contract, else by name."""
    holders: dict[AnyRule, set[str]] = defaultdict(set)
    members: dict[str, set[str]] = defaultdict(set)
    for employee in employees:
        members[employee.contract or ""].add(employee.id)
        for rule in rules[employee.id]:
            holders[rule].add(employee.id)
    shared = []
    for rule, ids in holders.items():
        if len(ids) < len(employees):
            whole = tuple(name for name, people in members.items() if name and people <= ids)
            others = tuple(e.id for e in employees if e.id in ids and e.contract not in whole)
            rule = replace(rule, contracts=whole, employees=others)
        shared.append(rule)
    labels = list(dict.fromkeys(rule.label for rule in shared))
    return sorted(shared, key=lambda rule: (labels.index(rule.label), rule.shifts))


def weekly_template(lines: Iterable[Demand], dates: Sequence[date]) -> Iterator[Demand]:
    """The same demand as each weekday's commonest line, and the dates that differ from it."""
    alike: dict[tuple[str, str | None, int], list[Demand]] = defaultdict(list)
    for line in lines:
        if line.day:
            alike[line.shift, line.skill, line.day.weekday()].append(line)
    occurrences = Counter(day.weekday() for day in dates)
    for (_, _, weekday), dated in alike.items():
        weekly = [replace(line, day=None, weekday=weekday) for line in dated]
        # A template would also fill the dates that have no line.
        usual = Counter(weekly).most_common(1)[0][0] if len(dated) == occurrences[weekday] else None
        if usual:
            yield usual
        yield from (line for line, shape in zip(dated, weekly, strict=True) if shape != usual)


def placeholder_shifts(
    minutes: Mapping[str, int], not_after: Mapping[str, Sequence[str]]
) -> tuple[ShiftType, ...]:
    """Shift types for a format without clock times. `not_after[a]` may not follow `a`.

    The more shifts one may not follow, the earlier it starts.
    """
    blockers = Counter(code for followers in not_after.values() for code in set(followers))
    levels = sorted({blockers[code] for code in minutes}, reverse=True)
    steps = max(1, len(levels) - 1)
    hours = USUAL_STARTS.get(len(levels)) or [6 + round(16 * n / steps) for n in range(len(levels))]
    shifts = []
    for code, length in minutes.items():
        hour = hours[levels.index(blockers[code])]
        end = time(*divmod((hour * 60 + length) % MINUTES_PER_DAY, 60))
        shifts.append(ShiftType(code=code, start=time(hour), end=end))
    return tuple(shifts)


def equal_followers(
    not_after: Mapping[str, Sequence[str]],
) -> Iterator[tuple[tuple[str, ...], tuple[str, ...]]]:
    """Groups of shifts, each with the shifts that may follow none of them."""
    groups: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for code, followers in not_after.items():
        if followers:
            groups[tuple(other for other in not_after if other in followers)].append(code)
    return ((tuple(codes), followers) for followers, codes in groups.items())
