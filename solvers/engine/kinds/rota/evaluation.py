"""Scores a rota: the frame as any roster, and one lap of the loop, so each breach counts once."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby
from math import fsum

from solvers.engine import wording
from solvers.engine.evaluation import Evaluation, evaluate_rows, tidy
from solvers.engine.finding import Finding
from solvers.engine.kinds.rota.endless import endless_cost
from solvers.engine.kinds.rota.loop import Loop, frame_of, loop_rules
from solvers.engine.kinds.rota.row_rules import LongRun
from solvers.engine.kinds.rota.undating import in_frame, in_loop
from solvers.engine.kinds.rota.windows import cyclic_windows, gate_of
from solvers.engine.roster_view import Row
from solvers.engine.rules import NightWorkerHours, RunWithNights, WeeklyRest
from solvers.engine.rules.base import RowRule
from solvers.engine.rules.counting import Count, Window
from solvers.engine.rules.fields import minutes
from solvers.engine.rules.preferences import PreferredLength
from solvers.engine.rules.rest import runs_of_shifts
from solvers.engine.rules.run_lengths import RunRule
from solvers.engine.rules.windowed import CountingRule
from solvers.engine.rules.workload import sum_of_shifts
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule


def evaluate_rota(scenario: Scenario, schedule: Schedule) -> Evaluation:
    frame = frame_of(scenario)
    weekly = evaluate_rows(frame, schedule)
    findings = [in_frame(found) for found in weekly.findings]
    if spanning := loop_rules(scenario):
        loop = Loop.around(frame)
        row = loop.row(schedule)
        around = (found for rule in spanning for found in _check(rule, loop, row))
        findings += [in_loop(loop, found) for found in around if found.hard or found.penalty]
    findings.sort(key=lambda found: (not found.hard, [int(week) for week in found.employees[:1]]))
    penalties: dict[str, list[float]] = {rule.label: [] for rule in scenario.rules if not rule.hard}
    for found in findings:
        if not found.hard:
            penalties[found.rule].append(found.penalty)
    return replace(
        weekly,
        hard=sum(found.hard for found in findings),
        penalty=tidy(fsum(found.penalty for found in findings)),
        by_rule={label: tidy(fsum(values)) for label, values in penalties.items()},
        findings=tuple(findings),
    )


def _check(rule: RowRule, loop: Loop, row: Row) -> Iterator[Finding]:
    if isinstance(rule, CountingRule):
        yield from _check_windows(rule, loop, row)
    elif isinstance(rule, PreferredLength):
        yield from _check_preferred(rule, loop, row)
    else:
        everywhere = list(rule.check_row(row))
        in_lap = [found for found in everywhere if loop.day(found.days[-1]) in loop.lap]
        yield from in_lap
        if (cost := endless_cost(rule, loop)) and _is_endless(rule, loop, row):
            text = f"has a run that never ends: {rule.sentence()}"
            yield rule.row_finding(row, loop.lap, cost, text.rstrip(".").replace(": E", ": e"))
        elif isinstance(rule, WeeklyRest) and everywhere and not in_lap:
            yield from _never_rested(rule, loop, row)


def _is_endless(rule: RowRule, loop: Loop, row: Row) -> bool:
    if isinstance(rule, LongRun):
        return rule.codes(loop).issuperset(row.shifts)
    if isinstance(rule, RunWithNights):
        runs = runs_of_shifts(row.work(loop.period), minutes(rule.gap_hours))
        return len(runs) == 1 and not rule.codes(loop).isdisjoint(row.shifts)
    assert isinstance(rule, RunRule)
    matching = rule.matching(loop)
    return all(
        not slot.excused and not matching.isdisjoint(map(row.shift, slot.days))
        for slot in rule.slots(loop, row.person)
        if slot.days[-1] in loop.lap
    )


def _never_rested(rule: WeeklyRest, loop: Loop, row: Row) -> Iterator[Finding]:
    """Every shift lacks its rest, which reads as one breach. One lap of it is charged."""
    once = Loop(loop.scenario, 0, 0)
    person, cells = once.people[0], [row.cells[day] for day in loop.lap]
    person.known = range(loop.days)
    person.outside = {day: cells[day % loop.cycle] for day in range(loop.cycle, loop.days)}
    for found in rule.check_row(Row(once, person, tuple(cells))):
        text = f"never rests long enough: {rule.sentence().rstrip('.')}".replace(": E", ": e")
        yield rule.row_finding(row, loop.lap, complex(found.penalty, found.severity), text)


def _check_preferred(rule: PreferredLength, loop: Loop, row: Row) -> Iterator[Finding]:
    length = rule.length or rule.own_length(row.person)
    runs = [run for run in rule.runs(row) if run[1][-1] in loop.lap] if length else []
    if others := [days for found, days in runs if found != length]:
        cost = rule.person_curve(loop.scenario.timeline, row.person)(len(others) / len(runs))
        text = (
            f"has {len(others)} of {wording.count_text(len(runs), 'run')} with another length "
            f"than the preferred {rule.run_text(length)}"
        )
        yield rule.row_finding(row, [day for days in others for day in days], cost, text)


class _CyclicTotals:
    """What a count comes to in any window, however often that goes round."""

    def __init__(self, count: Count, loop: Loop, row: Row) -> None:
        chosen = count.chosen(row)
        self.amounts = [chosen.between(day, day) for day in loop.lap]
        self._sums = [0, *accumulate(self.amounts)]

    def _before(self, day: int) -> int:
        laps, rest = divmod(day, len(self.amounts))
        return laps * self._sums[-1] + self._sums[rest]

    def within(self, window: Window) -> int:
        return self._before(window.last + 1) - self._before(window.first)


def _check_windows(rule: CountingRule, loop: Loop, row: Row) -> Iterator[Finding]:
    count = rule.count(loop, row.person)
    totals = _CyclicTotals(count, loop, row)
    windows = cyclic_windows(rule, loop.scenario)
    judged = [(window, totals.within(window)) for window in windows]
    sides = [(total > window.high) - (total < window.low) for window, total in judged]
    if isinstance(rule, NightWorkerHours):
        nights = _CyclicTotals(sum_of_shifts(rule, loop), loop, row)
        gates = (gate_of(rule, window) for window in windows)
        sides = [s * (nights.within(g) > g.high) for s, g in zip(sides, gates, strict=True)]
    scale, curve = 1 / 60 if rule.measure == "hour" else 1, rule.curve
    for group in _neighbours(sides) if rule.overlapping else ([n] for n in range(len(sides))):
        if side := sides[group[0]]:
            breaches = [judged[number] for number in group]
            cost = sum(curve(window.breach(total) * scale) for window, total in breaches)
            window, total = max(breaches, key=lambda item: item[0].breach(item[1]))
            days = range(loop.lap.start + window.first, loop.lap.start + window.last + 1)
            if len(days) == loop.cycle and len(windows) == 1:
                when = "in the whole cycle"
            elif len(days) >= loop.cycle:
                when = f"in {len(days)} days from {wording.day_text(loop.date(days[0]))}"
            else:
                when = f"from {wording.span_text(loop.date(days[0]), loop.date(days[-1]))}"
            text = f"{rule.found_text(total)} {when}; {rule.allowed_text(window, side < 0)}"
            days = days[: loop.cycle]
            counted = count.counted_days(row, Window(days[0], days[-1], 0, 0)) if side > 0 else []
            yield rule.row_finding(row, counted or days, cost, text)


def _neighbours(sides: Sequence[int]) -> list[list[int]]:
    """The positions of equal neighbours, the last being next to the first."""
    groups = [list(same) for _, same in groupby(range(len(sides)), sides.__getitem__)]
    if len(groups) > 1 and sides[0] == sides[-1]:
        groups[0] = groups.pop() + groups[0]
    return groups
