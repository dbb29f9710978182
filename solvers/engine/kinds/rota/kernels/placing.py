"""The min-max search for the trainees' start weeks (Collins et al., algorithm 1).

Scoring runs this as plain Python on lists, and the optimiser compiles the same function.
"""

from typing import Any, NamedTuple

# Enough to finish every class for 7 trainees in 26 weeks. Beyond it the best so far stands.
MOST_STEPS = 60_000


class Crews(NamedTuple):
    """Who is on each shift that trainees alone could staff, as lists or arrays."""

    week: Any  # [member]
    crew: Any  # [member]
    size: Any  # [member]: of its crew


class Scratch(NamedTuple):
    hits: Any  # [crew * weeks + turn]: the trainees in a crew, once the rota has turned so far
    alone: Any  # [turn]: the crews of trainees only
    chosen: Any  # [trainee]
    peak: Any  # [trainee]: the most of `alone`, before this one is placed
    widest: Any  # [trainee]: likewise, the widest gap between two trainees
    best: Any  # [trainee]


def place(
    crews: Crews, members: int, scratch: Scratch, floor: int, to_beat: int
) -> tuple[int, int]:
    """The fewest crews of trainees only in the worst week, or `to_beat`; and the steps taken.

    A class of placements is visited through the member that starts in week 0 and has its widest
    gap at the end. It is left as soon as some of its trainees do no better than the best class.
    `hits` and `alone` must be zero; the start weeks are left in `best`.
    """
    hits, alone, chosen, peak, widest, best = scratch
    weeks, trainees = len(alone), len(chosen)
    depth, week, sign, steps = 0, 0, 1, 0
    peak[0], widest[0] = 0, 0
    while True:
        worst = peak[depth]
        for member in range(members):
            turn = crews.week[member] - week
            if turn < 0:
                turn += weeks
            at = crews.crew[member] * weeks + turn
            if hits[at] + (sign > 0) == crews.size[member]:
                alone[turn] += sign
                worst = max(worst, alone[turn])
            hits[at] += sign
        if sign > 0:
            chosen[depth] = week
            steps += 1
            if worst < to_beat and depth + 1 == trainees:
                to_beat = worst
                for trainee in range(trainees):
                    best[trainee] = chosen[trainee]
            if to_beat <= floor or steps >= MOST_STEPS:
                return to_beat, steps
            if worst >= to_beat:
                sign = -1
                continue
            peak[depth + 1] = worst
            widest[depth + 1] = max(widest[depth], week - chosen[depth - 1]) if depth else 0
            depth += 1
        elif not depth:
            return to_beat, steps
        week += 1
        gap = max(widest[depth], week - chosen[depth - 1])
        if week + trainees - 1 - depth + gap <= weeks and peak[depth] < to_beat:
            sign = 1
        else:
            depth -= 1
            week, sign = chosen[depth], -1
