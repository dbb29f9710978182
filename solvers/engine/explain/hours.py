"""Counts hours over the whole period: what the demand takes, against what the staff have."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from solvers.engine import wording
from solvers.engine.explain.conflict import (
    Cause,
    Conflict,
    Deadline,
    days_text,
    demand_cause,
    some_text,
)
from solvers.engine.explain.days import Post, hard_minimums, post_text
from solvers.engine.explain.permissions import Mask, Permissions
from solvers.engine.rules import ContractHours, Rule, WorkingHours
from solvers.engine.rules.counting import days_of
from solvers.engine.slots import slots_of
from solvers.engine.timeline import Line, Person, Timeline

MOST_GROUPS = 3  # reported, besides the whole staff
MORE_STAFF = Cause("staff", "The contract hours, less paid leave.", "Add people or hours")


def _hours(minutes: float) -> str:
    return f"{wording.number_text(round(minutes / 60, None if minutes >= 6000 else 1))} h"


def _contract_minutes(timeline: Timeline, person: Person) -> float:
    """What is left for work. Without weekly hours there is no limit."""
    contract = timeline.contract_minutes(person)
    leave = sum(
        item.paid_minutes for day, item in person.absences.items() if day in timeline.period
    )
    return np.inf if contract is None else max(0, contract - leave)


def too_few_hours(permissions: Permissions, deadline: Deadline) -> Iterator[Conflict]:
    """For the whole staff, and for each group that is alone in being able to work some shifts."""
    timeline, counting = permissions.timeline, permissions.primitives.counting
    ever = np.asarray(permissions.allowed.any(axis=1))
    posts = dict.fromkeys(line[1:] for line in timeline.demand)
    able = {post: np.asarray(ever[:, counting(*post)].any(axis=1)) for post in posts}
    period = [demand_cause(timeline, timeline.period)]

    if minimums := hard_minimums(timeline):
        limits = [_most_minutes(permissions, person, deadline) for person in timeline.people]
        most = np.array([minutes for minutes, _ in limits])
        needs = {line: need for line, (need, _) in minimums.items()}
        for group, served, need in _overstretched(timeline, needs, able, most, deadline):
            rules = [rule for line, (_, rule) in minimums.items() if line[1:] in served]
            limiting = [rule for n in np.flatnonzero(group) if (rule := limits[n][1])]
            if limiting:  # If not, there are too few people on some day, which is told already.
                message = (
                    f"{_subject(timeline, served, able)} at least {_hours(need)}, but "
                    f"{_who(group)} may work at most {_hours(most[group].sum())}."
                )
                causes = map(permissions.cause_of, dict.fromkeys(rules + limiting))
                yield Conflict(message, (*causes, *period), proven=True)

    contracts = np.array([_contract_minutes(timeline, person) for person in timeline.people])
    wanted = {line: demand.preferred for line, demand in timeline.demand.items()}
    for group, served, need in _overstretched(timeline, wanted, able, contracts, deadline):
        message = _above_contracts(_subject(timeline, served, able), need, group, contracts)
        yield Conflict(message, (*period, MORE_STAFF), proven=False)


def _subject(timeline: Timeline, served: Sequence[Post], able: Mapping[Post, Mask]) -> str:
    if len(served) == len(able):
        return "The demand takes"
    names = some_text((post_text(timeline, post) for post in served), "shift")
    return f"{names} {'takes' if len(served) == 1 else 'take'}"


def _who(group: Mask) -> str:
    people = wording.count_text(int(group.sum()), "person", "people")
    return "the staff" if group.all() else f"the {people} who can work that"


def _above_contracts(subject: str, need: float, group: Mask, contracts: np.ndarray) -> str:
    have = contracts[group].sum()
    return (
        f"{subject} {_hours(need)}, but the contracts of {_who(group)} come to {_hours(have)}. "
        f"Expect {_hours(need - have)} of overtime or open shifts."
    )


def _overstretched(
    timeline: Timeline,
    needs: Mapping[Line, int],
    able: Mapping[Post, Mask],
    minutes: np.ndarray,
    deadline: Deadline,
) -> list[tuple[Mask, list[Post], int]]:
    """Groups of people, the posts that only they can work, and the minutes that these take."""
    groups = {mask.tobytes(): mask for mask in [np.ones(len(minutes), bool), *able.values()]}
    found = []
    for group in groups.values():
        if not group.any() or deadline.has_passed():
            continue
        served = [post for post, mask in able.items() if not (mask & ~group).any()]
        served = [post for post in served if group.all() or able[post].any()]
        # Those who work in a skill count for the shift too.
        people: dict[tuple[int, str], list[int]] = defaultdict(lambda: [0, 0])
        for (day, shift, skill), count in needs.items():
            if (shift, skill) in served:
                people[day, shift][skill is not None] += count
        need = sum(max(counts) * timeline.usual(*key).minutes for key, counts in people.items())
        if need > minutes[group].sum():
            found.append((group, served, need))
    found.sort(key=lambda item: (not item[0].all(), minutes[item[0]].sum() / item[2]))
    return found[: MOST_GROUPS + 1]


def _most_minutes(
    permissions: Permissions, person: Person, deadline: Deadline
) -> tuple[float, Rule | None]:
    """No legal row has more minutes of work. Also gives the rule that makes it so."""
    timeline = permissions.timeline

    def lengths() -> np.ndarray:
        shifts = [cell.shift for cell in permissions.choices]
        rows = [[timeline.usual(d, s).minutes if s else 0 for s in shifts] for d in timeline.period]
        return np.array(rows)

    longest = (timeline.remember(_most_minutes, lengths) * permissions.allowed[person.index]).max(1)
    most: tuple[float, Rule | None] = longest.sum(), None
    for rule in () if deadline.has_passed() else timeline.scenario.rules:
        if not isinstance(rule, ContractHours | WorkingHours) or not rule.hard:
            continue
        counts_all = not (rule.limits_shifts or rule.chosen_days() or rule.since or rule.until)
        if counts_all and rule.covers_person(person):
            total, reached = longest.sum(), 0
            fixed = rule.count(timeline, person).fixed(person)
            for window in rule.windows(timeline, person):
                if (days := days_of(timeline, window)) and days.start >= reached:
                    room = max(0, window.high - fixed.between(window.first, window.last))
                    total -= max(0, longest[days.start : days.stop].sum() - room)
                    reached = days.stop
            if total < most[0]:
                most = total, rule
    return most


def too_much_timed_work(timeline: Timeline) -> Iterator[Conflict]:
    """For duties, and for demand by time of day."""
    people, scenario = timeline.people, timeline.scenario
    duties = [(day, duty) for (day, _), duty in timeline.duties.items() if day in timeline.period]
    need = sum(duty.minutes - duty.unpaid_minutes for _, duty in duties)
    per_day = np.bincount([day for day, _ in duties], minlength=timeline.days)
    present = np.array([[not person.is_away(day) for day in timeline.period] for person in people])
    if days := np.flatnonzero(per_day > present.sum(axis=0)).tolist():
        message = (
            f"There are more duties than people on {days_text(timeline, days)}; on the first, "
            f"{per_day[days[0]]} for {present[:, days[0]].sum()}."
        )
        yield Conflict(message, (_MORE_PEOPLE,), proven=True)  # Nobody can have two on a day.
    skills = [{*person.employee.skills, *person.employee.substitute_skills} for person in people]
    needing: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for day, duty in duties:
        needing[tuple(sorted({*duty.skills, *timeline.shift_types[duty.shift].skills}))].append(day)
    for needed, on in needing.items():
        able = present[[own.issuperset(needed) for own in skills]].sum(axis=0)
        days = np.flatnonzero(np.bincount(on, minlength=timeline.days) > able).tolist()
        if needed and days:
            message = (
                f"More duties need {wording.list_text(needed)} than people who are there have it, "
                f"on {days_text(timeline, days)}."
            )
            yield Conflict(message, (_MORE_PEOPLE,), proven=False)
    if scenario.time_demand:
        slots = slots_of(timeline)
        need += int(slots.preferred.sum()) * slots.minutes
        # A shift from the eve can reach into a day of absence.
        at_hand = np.pad(present, ((0, 0), (0, 1))) | np.pad(
            present, ((0, 0), (1, 0)), constant_values=True
        )
        for skill, wanted in zip(scenario.skills, slots.preferred, strict=True):
            has = [skill in own for own in skills]
            short = wanted > at_hand[has].sum(axis=0)[slots.days]
            if days := np.unique(np.minimum(slots.days[short], timeline.days - 1)).tolist():
                message = (
                    f"{skill} asks for more people at once than have that skill and are there, "
                    f"on {days_text(timeline, days)}."
                )
                yield Conflict(message, (demand_cause(timeline, days), _MORE_PEOPLE), proven=False)
    contracts = np.array([_contract_minutes(timeline, person) for person in people])
    if need > contracts.sum():
        message = _above_contracts("The work takes", need, np.ones(len(people), bool), contracts)
        yield Conflict(message, (MORE_STAFF,), proven=False)


_MORE_PEOPLE = Cause("staff", "The people who are there.", "Add people or skills")
