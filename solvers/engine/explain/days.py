"""Counts heads, day by day: who can work a shift, against who must."""

from collections import Counter, defaultdict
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
    when_text,
)
from solvers.engine.explain.permissions import Mask, Permissions
from solvers.engine.primitives import UNLIMITED
from solvers.engine.rules import OverCover, Rule, UnderCover
from solvers.engine.rules.company import CompanyRule
from solvers.engine.timeline import Line, Timeline

Post = tuple[str, str | None]  # shift and skill
Needs = dict[Post, int]


def hard_minimums(timeline: Timeline) -> dict[Line, tuple[int, Rule]]:
    found: dict[Line, tuple[int, Rule]] = {}
    for rule in timeline.scenario.rules:
        if isinstance(rule, UnderCover) and rule.hard:
            for line, demand in rule.lines(timeline).items():
                if (low := rule.limit(timeline, demand).low) > found.get(line, (0,))[0]:
                    found[line] = low, rule
    return found


def post_text(timeline: Timeline, post: Post) -> str:
    return timeline.shift_types[post[0]].label + (f" ({post[1]})" if post[1] else "")


def too_few_people(permissions: Permissions, deadline: Deadline) -> Iterator[Conflict]:
    """Days with the same shortage share a conflict. It is proven if a hard rule asks for them."""
    timeline = permissions.timeline
    minimums = hard_minimums(timeline)
    told: set[Line] = set()
    for proven in (True, False):
        by_day: dict[int, Needs] = defaultdict(dict)
        for line, demand in timeline.demand.items():
            need = minimums.get(line, (0,))[0] if proven else demand.preferred
            if need and line not in told:
                by_day[line[0]][line[1:]] = need
        alike: dict[tuple[tuple[Post, ...], int, int], list[int]] = defaultdict(list)
        for day, needs in by_day.items():
            if not deadline.has_passed():
                for shortage in _shortages(permissions, day, needs):
                    alike[shortage].append(day)
        for (posts, need, able), days in alike.items():
            lines = [(day, *post) for day in days for post in posts]
            told.update(lines)
            rules = dict.fromkeys(minimums[line][1] for line in lines if proven)
            causes = [*map(permissions.cause_of, rules), demand_cause(timeline, days)]
            causes += _keeping_away(permissions, days, posts, deadline)
            yield Conflict(
                _message(timeline, posts, days, need, able, proven), tuple(causes), proven
            )


def _message(
    timeline: Timeline, posts: Sequence[Post], days: list[int], need: int, able: int, proven: bool
) -> str:
    noun = ("week", "weeks") if timeline.scenario.kind == "rota" else ("person", "people")
    what = some_text((post_text(timeline, post) for post in posts), "shift")
    verb = ("need" if proven else "ask") + "s" * (len(posts) == 1) + " for" * (not proven)
    can = f"only {able} can" if able else "none can"
    which = "it" if len(posts) == 1 else "them"
    amount = wording.count_text(need, *noun) + " in all" * (len(posts) > 1)
    return f"{what} {verb} {amount} on {days_text(timeline, days)}, but {can} work {which}."


def _keeping_away(
    permissions: Permissions, days: list[int], posts: Sequence[Post], deadline: Deadline
) -> list[Cause]:
    choices = sorted({n for post in posts for n in permissions.primitives.counting(*post)})
    causes: list[Cause] = []
    for day in days:
        unable = np.flatnonzero(~permissions.allowed[:, day, choices].any(axis=1))
        for index in () if deadline.has_passed() else unable:
            causes += permissions.keeping_from(permissions.timeline.people[index], day, choices)
    return sorted(dict.fromkeys(causes), key=lambda cause: cause.kind != "rule")


def _shortages(
    permissions: Permissions, day: int, needs: Needs
) -> Iterator[tuple[tuple[Post, ...], int, int]]:
    """Groups of posts, the people that they need, and the fewer people who can work any."""
    allowed, counting = permissions.allowed[:, day], permissions.primitives.counting
    able = {post: np.asarray(allowed[:, counting(*post)].any(axis=1)) for post in needs}
    left = {}
    for post, need in needs.items():
        if (count := int(able[post].sum())) < need:
            yield (post,), need, count
        else:
            left[post] = need
    for (shift, skill), need in list(left.items()):
        if skill is not None and (shift, None) in left:
            left[shift, None] -= need  # Those who work in a skill count for the shift too.
    left = {post: need for post, need in left.items() if need > 0}
    if posts := _unmatched(left, able):
        people = int(np.any([able[post] for post in posts], axis=0).sum())
        yield posts, sum(left[post] for post in posts), people


def _unmatched(needs: Needs, able: Mapping[Post, Mask]) -> tuple[Post, ...]:
    """Posts that together need more people than can work them (Hall), by augmenting paths."""
    posts = sorted(needs, key=lambda post: int(able[post].sum()))
    in_turn = zip(posts, np.cumsum([needs[post] for post in posts]), strict=True)
    if all(able[post].sum() >= so_far for post, so_far in in_turn):
        return ()
    free = Counter(map(tuple, np.array([able[post] for post in posts]).T.tolist()))  # by group
    placed: Counter[tuple[tuple[bool, ...], int]] = Counter()  # by group and post
    for first, post in enumerate(posts):
        for _ in range(needs[post]):
            came_from: dict[int, tuple[tuple[bool, ...], int] | None] = {first: None}
            queue, spare = [first], None
            for at in queue:
                groups = [group for group in free if group[at]]
                if spare := next(((group, at) for group in groups if free[group]), None):
                    break
                for group, other in [key for key, count in placed.items() if count and key[0][at]]:
                    if other not in came_from:
                        came_from[other] = group, at
                        queue.append(other)
            if spare is None:
                return tuple(post for post in needs if posts.index(post) in came_from)
            free[spare[0]] -= 1
            while spare:
                placed[spare] += 1
                at, spare = spare[1], came_from[spare[1]]
                if spare:
                    placed[spare[0], at] -= 1
    return ()


def forced_company(permissions: Permissions, deadline: Deadline) -> Iterator[Conflict]:
    """Shifts on which those who must work it break a maximum, or a rule on who works with whom."""
    timeline = permissions.timeline
    for rule in timeline.scenario.rules:
        for day, choices, steps, legal in _tallies(permissions, rule) if rule.hard else ():
            if deadline.has_passed():
                return
            allowed = permissions.allowed[:, day]
            can = allowed[:, choices].any(axis=1)
            must = can & (allowed[:, choices].sum(axis=1) == allowed.sum(axis=1))
            totals = np.array([steps[must].sum()])
            for step, count in Counter(steps[can & ~must].tolist()).items():
                totals = np.unique(np.add.outer(totals, step * np.arange(count + 1)))
            if legal[totals].any():
                continue
            causes = [permissions.cause_of(rule)]
            others = np.setdiff1d(np.arange(allowed.shape[1]), choices)
            for index in np.flatnonzero((steps > 0) & must):
                causes += permissions.keeping_from(timeline.people[index], day, others)
            for index in (
                np.flatnonzero((steps > 0) & ~can) if isinstance(rule, CompanyRule) else ()
            ):
                causes += permissions.keeping_from(timeline.people[index], day, choices)
            shift = timeline.shift_types[permissions.choices[choices[0]].shift or ""].label
            message = f"“{rule.label}” cannot be kept on {shift}, {when_text(timeline, day)}."
            yield Conflict(message, tuple(dict.fromkeys(causes)), proven=True)


def _tallies(
    permissions: Permissions, rule: Rule
) -> Iterator[tuple[int, list[int], np.ndarray, Mask]]:
    """A day, the choices counted, what each person adds, and which totals are legal."""
    timeline, into = permissions.timeline, permissions.primitives
    if isinstance(rule, OverCover):
        everyone, totals = np.ones(len(timeline.people), int), np.arange(len(timeline.people) + 1)
        for (day, shift, skill), demand in rule.lines(timeline).items():
            if (high := rule.limit(timeline, demand).high) < UNLIMITED:
                yield day, into.counting(shift, skill), everyone, totals <= high
    elif isinstance(rule, CompanyRule):
        rule.compile(into)
        steps, tallies = into.layers.pop()
        for tally in tallies:
            yield tally.day, list(tally.choices), steps, tally.costs.imag <= 0
