"""The one source of every score and message."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from math import fsum

from solvers.engine.finding import Finding
from solvers.engine.kinds import planning_kind
from solvers.engine.pay import pay_in_cents
from solvers.engine.roster_view import RosterView, Row
from solvers.engine.rules import Rule, rules_of
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.timeline import Line


@dataclass(frozen=True, slots=True)
class Cover:
    """People on a shift against the demand. A shift that nobody asked for has a demand of 0."""

    day: date
    shift: str
    skill: str | None
    assigned: int
    minimum: int
    preferred: int
    maximum: int | None


@dataclass(frozen=True, slots=True)
class Workload:
    """One person's totals over the period."""

    shifts: int
    worked_minutes: int
    leave_minutes: int
    contract_minutes: int | None  # pro-rated; None without weekly hours
    pay: float


@dataclass(frozen=True)
class Evaluation:
    hard: int  # the number of hard breaches
    penalty: float
    by_rule: Mapping[str, float]  # penalty per rule label, for every weighted rule
    findings: tuple[Finding, ...]  # hard ones first, then by date
    cover: tuple[Cover, ...]
    workload: Mapping[str, Workload]  # by employee id

    @property
    def severity(self) -> float:
        return fsum(finding.severity for finding in self.findings)


def evaluate(scenario: Scenario, schedule: Schedule) -> Evaluation:
    return planning_kind(scenario.kind).evaluate(scenario, schedule)


def evaluate_rows(scenario: Scenario, schedule: Schedule) -> Evaluation:
    """For the kinds of planning in which each row is one person's days."""
    roster = RosterView(scenario.timeline, schedule)
    rules = rules_of(scenario)
    findings = (found for rule in rules for found in rule.check(roster))
    return sum_up(roster, rules, findings, map(workload_of, roster.rows))


def sum_up(
    roster: RosterView,
    rules: Iterable[Rule],
    checked: Iterable[Finding],
    workloads: Iterable[Workload],
) -> Evaluation:
    """From what the rules found, in their order, and the workload of each row."""
    findings = [found for found in checked if found.penalty or found.hard]
    findings = planning_kind(roster.timeline.scenario.kind).standing(roster, findings)
    findings.sort(key=lambda found: (not found.hard, found.days[:1]))
    penalties: dict[str, list[float]] = {rule.label: [] for rule in rules if not rule.hard}
    for found in findings:
        if not found.hard:
            penalties[found.rule].append(found.penalty)
    return Evaluation(
        hard=sum(found.hard for found in findings),
        penalty=tidy(fsum(found.penalty for found in findings)),
        by_rule={label: tidy(fsum(values)) for label, values in penalties.items()},
        findings=tuple(findings),
        cover=_cover(roster),
        workload=dict(zip((row.person.employee.id for row in roster.rows), workloads, strict=True)),
    )


def lock_conflicts(scenario: Scenario) -> tuple[Finding, ...]:
    """The hard breaches that the locks cause by themselves, whatever the other cells hold."""
    if not scenario.locks:
        return ()
    findings = evaluate(scenario, Schedule.of(scenario, scenario.locks)).findings
    return tuple(found for found in findings if found.by_locks)


def tidy(penalty: float) -> float:
    """A whole penalty is an int, so that it prints as 607 and not as 607.0."""
    rounded = round(float(penalty), 6)
    return int(rounded) if rounded.is_integer() else rounded


def _cover(roster: RosterView) -> tuple[Cover, ...]:
    timeline, on_duty = roster.timeline, roster.on_duty
    known: dict[Line, Cover] = timeline.remember(Cover, dict)  # Most are as they were.
    lines = []
    for line, demand in timeline.demand.items():
        assigned, cover = len(on_duty.get(line, ())), known.get(line)
        if cover is None or cover.assigned != assigned:
            day, shift, skill = line
            levels = demand.minimum, demand.preferred, demand.maximum
            cover = known[line] = Cover(timeline.date(day), shift, skill, assigned, *levels)
        lines.append(cover)
    duties = timeline.remember(
        "duties by kind", lambda: Counter((day, d.shift) for (day, _), d in timeline.duties.items())
    )
    lines += [
        Cover(timeline.date(day), shift, None, len(on_duty.get((day, shift, None), ())), n, n, n)
        for (day, shift), n in duties.items()
        if day in timeline.period
    ]
    asked = timeline.remember(
        "shifts asked for", lambda: {line[:2] for line in timeline.demand} | duties.keys()
    )
    unasked = sorted(line[:2] for line in on_duty if line[2] is None and line[:2] not in asked)
    lines += [
        Cover(timeline.date(day), shift, None, len(on_duty[day, shift, None]), 0, 0, None)
        for day, shift in unasked
    ]
    return tuple(lines)


def workload_of(row: Row) -> Workload:
    timeline, person = row.timeline, row.person
    work = row.work(timeline.period)
    absences = [item for day, item in person.absences.items() if day in timeline.period]
    cents = sum(pay_in_cents(timeline, person.hourly_pay, item) for item in work)
    return Workload(
        shifts=len(work),
        worked_minutes=sum(item.minutes for item in work),
        leave_minutes=sum(absence.paid_minutes for absence in absences),
        contract_minutes=timeline.contract_minutes(person),
        pay=cents / 100,
    )
