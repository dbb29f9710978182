"""Turns the rules' machines into tables, and joins each person's into as few as stay small."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from solvers.engine.errors import InputError
from solvers.engine.kernels.layout import Array
from solvers.engine.limits import MAX_ALL_STEPS, MAX_AUTOMATON_STATES, MAX_AUTOMATON_STEPS
from solvers.engine.primitives import Machine, Primitives, Track, seen_days
from solvers.engine.timeline import Person, Timeline

LARGEST_JOIN = 200_000  # steps; a larger table misses the cache more than a second one costs
LONGEST_MERGE = 500_000  # states x rounds; a long chain of states takes a round for each
UNREACHED = -1
TOO_INTRICATE = (
    "The rules on runs and sequences are too intricate together; use fewer or simpler ones"
)


@dataclass(frozen=True)
class Automaton:
    """Tables that several people share, each with their own labels, start and finish."""

    people: Array  # [n]
    labels: Array  # [n, day]
    start: Array  # [n]
    finish: Array  # [n, state]
    next: Array  # [label, state, shift]; UNREACHED where that label never meets that state
    cost: Array  # [label, state, shift]

    def only(self, people: Sequence[int]) -> "Automaton":
        at = np.searchsorted(self.people, people)
        return replace(
            self,
            people=self.people[at],
            labels=self.labels[at],
            start=self.start[at],
            finish=self.finish[at],
        )


def build_automata(primitives: Primitives, shifts: list[str | None]) -> list[Automaton]:
    users: dict[tuple[Machine, int], dict[int, Track]] = defaultdict(dict)
    for person, tracks in enumerate(primitives.tracks):
        repeats: Counter[Machine] = Counter()
        for track in tracks:
            users[track.machine, repeats[track.machine]][person] = track
            repeats[track.machine] += 1
    # The most widely shared come first, so that their joins are made once for everybody.
    by_use = sorted(users.values(), key=len, reverse=True)
    parts, steps = [], 0
    for tracks_of_people in by_use:
        table = _tabulate(primitives.timeline, tracks_of_people, shifts)
        if (steps := steps + table.next.size) > MAX_ALL_STEPS:
            raise InputError(TOO_INTRICATE)
        parts.append(_minimise(table))
    waiting: dict[int, list[int]] = defaultdict(list)
    for number, part in enumerate(parts):
        for person in part.people.tolist():
            waiting[person].append(number)

    done = []
    open_joins: list[tuple[Automaton | None, list[int], int]] = [(None, sorted(waiting), 0)]
    while open_joins:
        so_far, people, depth = open_joins.pop()
        by_next: dict[int | None, list[int]] = defaultdict(list)
        for person in people:
            by_next[waiting[person][depth] if depth < len(waiting[person]) else None].append(person)
        for following, group in by_next.items():
            mine = so_far and so_far.only(group)
            part_or_end = None if following is None else parts[following].only(group)
            joined = mine and part_or_end and _join(mine, part_or_end)
            if mine and not joined:
                done.append(mine)
            if part_or_end:
                open_joins.append((joined or part_or_end, group, depth + 1))
    return done


def _followers(labels: Array) -> dict[int, list[int]]:
    """The labels that come on the day after each label."""
    count = int(labels.max()) + 1
    followers = defaultdict(list)
    for pair in np.unique(labels[:, :-1] * count + labels[:, 1:]).tolist():
        followers[pair // count].append(pair % count)
    return followers


def _tabulate(timeline: Timeline, tracks: dict[int, Track], shifts: list[str | None]) -> Automaton:
    machine, _, rule = next(iter(tracks.values()))
    people = [timeline.people[index] for index in tracks]
    label_ids: dict[Hashable, int] = {}
    numbered: dict[int, list[int]] = {}
    for track in tracks.values():
        if id(track.labels) not in numbered:
            days = map(track.labels.get, timeline.period)
            numbered[id(track.labels)] = [label_ids.setdefault(x, len(label_ids)) for x in days]
    labels = np.array([numbered[id(track.labels)] for track in tracks.values()])

    state_ids: dict[Hashable, int] = {}
    starts = [_start(timeline, person, tracks[person.index]) for person in people]
    start = [state_ids.setdefault(state, len(state_ids)) for state in starts]
    states, label_list, followers = list(state_ids), list(label_ids), _followers(labels)
    rows: dict[tuple[int, int], tuple[list[int], list[complex]]] = {}
    pending = sorted(set(zip(labels[:, 0].tolist(), start, strict=True)))
    while pending:
        label, state = key = pending.pop()
        if key in rows:
            continue
        targets, costs = rows[key] = [], []
        for shift in shifts:
            target, cost = machine.step(states[state], label_list[label], shift)
            if target not in state_ids:
                state_ids[target] = len(states)
                states.append(target)
            targets.append(state_ids[target])
            costs.append(cost)
        pending += [
            (then, target) for then in followers[label] for target in dict.fromkeys(targets)
        ]
        if (
            len(states) > MAX_AUTOMATON_STATES
            or len(label_list) * len(states) * len(shifts) > MAX_AUTOMATON_STEPS
            or len(people) * len(states) > MAX_ALL_STEPS
        ):
            raise InputError(f"The rule “{rule}” is too intricate to optimise; make it simpler")

    shape = len(label_list), len(states), len(shifts)
    table, cost_table = np.full(shape, UNREACHED), np.zeros(shape, np.complex128)
    at = tuple(np.array(list(rows)).T)
    table[at], cost_table[at] = zip(*rows.values(), strict=True)
    closing = [machine.close(state) for state in states]
    finish = [
        list(_finish(timeline, person, tracks[person.index], states))
        if person.known.stop > timeline.days
        else closing
        for person in people
    ]
    return Automaton(
        np.array(list(tracks)),
        labels,
        np.array(start),
        np.array(finish, np.complex128),
        table,
        cost_table,
    )


def _start(timeline: Timeline, person: Person, track: Track) -> Hashable:
    state = track.machine.start
    for day in range(seen_days(timeline, person).start, 0):
        state, _ = track.machine.step(state, track.labels.get(day), person.outside[day].shift)
    return state


def _finish(
    timeline: Timeline, person: Person, track: Track, states: list[Hashable]
) -> Iterator[complex]:
    """What the fixed days after the period cost, from each state."""
    stop = seen_days(timeline, person).stop
    known: dict[tuple[int, Hashable], complex] = {}

    def from_day(day: int, state: Hashable) -> complex:
        if day == stop:
            return track.machine.close(state)
        if (day, state) not in known:
            then, cost = track.machine.step(state, track.labels.get(day), person.outside[day].shift)
            known[day, state] = cost + from_day(day + 1, then)
        return known[day, state]

    return (from_day(timeline.days, state) for state in states)


def _join(one: Automaton, other: Automaton) -> Automaton | None:
    """The product of two automata on the same people, or None if it would be too large."""
    other_labels, other_states, shifts = other.next.shape
    label_pairs, labels = np.unique(one.labels * other_labels + other.labels, return_inverse=True)
    labels = labels.reshape(one.labels.shape)
    one_label, other_label = np.divmod(label_pairs, other_labels)
    followers = _followers(labels)

    def targets(label: int, pairs: Array) -> Array:
        first, second = np.divmod(pairs, other_states)
        return (
            one.next[one_label[label], first] * other_states
            + other.next[other_label[label], second]
        )

    start = one.start * other_states + other.start
    reached: list[set[int]] = [set() for _ in label_pairs]
    everywhere = set(start.tolist())
    pending: dict[int, set[int]] = defaultdict(set)
    for label, pair in zip(labels[:, 0].tolist(), start.tolist(), strict=True):
        pending[label].add(pair)
    while pending:
        label, arrivals = pending.popitem()
        if new := arrivals - reached[label]:
            reached[label] |= new
            found = set(targets(label, np.array(list(new))).ravel().tolist())
            everywhere |= found
            for then in followers[label]:
                pending[then] |= found
            steps, endings = len(label_pairs) * shifts, len(one.people)  # per state
            if len(everywhere) > min(LARGEST_JOIN // steps, MAX_ALL_STEPS // endings):
                return None

    states = np.array(sorted(everywhere))
    shape = len(label_pairs), len(states), shifts
    table, cost = np.full(shape, UNREACHED), np.zeros(shape, np.complex128)
    for label, met in enumerate(reached):
        pairs = np.array(sorted(met))
        at, (first, second) = np.searchsorted(states, pairs), np.divmod(pairs, other_states)
        table[label, at] = np.searchsorted(states, targets(label, pairs))
        cost[label, at] = one.cost[one_label[label], first] + other.cost[other_label[label], second]
    finish = one.finish[:, states // other_states] + other.finish[:, states % other_states]
    return _minimise(
        Automaton(one.people, labels, np.searchsorted(states, start), finish, table, cost)
    )


def _classes(rows: Array) -> Array:
    """Numbers the distinct rows in order of appearance."""
    numbers: dict[bytes, int] = {}
    return np.array([numbers.setdefault(row.tobytes(), len(numbers)) for row in rows])


def _minimise(automaton: Automaton) -> Automaton:
    """Merges the states that no row can tell apart (Moore's algorithm), if that is quick."""
    states = automaton.next.shape[1]
    by_state = automaton.next.transpose(1, 0, 2).reshape(states, -1)
    costs = automaton.cost.transpose(1, 0, 2).reshape(states, -1)
    classes = _classes(np.hstack([costs, automaton.finish.T]))
    for _ in range(LONGEST_MERGE // states):
        finer = _classes(np.column_stack([classes, np.append(classes, UNREACHED)[by_state]]))
        if finer.max() == classes.max():
            break
        classes = finer
    else:
        return automaton
    kept = np.unique(classes, return_index=True)[1]
    return replace(
        automaton,
        start=classes[automaton.start],
        finish=automaton.finish[:, kept],
        next=np.append(classes, UNREACHED)[automaton.next[:, kept]],
        cost=automaton.cost[:, kept],
    )
