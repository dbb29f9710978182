from collections import Counter
from typing import TYPE_CHECKING, Any

from solvers.engine.cell import OFF, Cell
from solvers.engine.errors import InputError
from solvers.engine.job import Job
from solvers.engine.kinds.base import PlanningKind, Summary
from solvers.engine.kinds.patterns.library import Change, Reading, library_of
from solvers.engine.kinds.patterns.outcome import count_changes, unmet_hours, unmet_hours_before
from solvers.engine.kinds.patterns.records import PatternPlan, PatternTerms
from solvers.engine.kinds.patterns.rules import FollowPattern
from solvers.engine.records import check_range
from solvers.engine.roster_view import RosterView
from solvers.engine.rules import OverCover, ShortageSpread, UnaskedShifts, UnderCover
from solvers.engine.scenario import Scenario
from solvers.engine.schedule import Schedule
from solvers.engine.timeline import Timeline
from solvers.engine.wording import count_text, number_text

if TYPE_CHECKING:
    from solvers.engine.search.monitor import Monitor

MAX_PAIRS = 20_000_000  # people x weeks of all patterns


class Patterns(PlanningKind):
    name = "patterns"
    title = "Patterns"
    algorithms = {
        "auto": "Annealing that weighs many patterns at once, with a lower bound",
        "ersr-vns-both": "Reid A: ruin and recreate, with VNS inside it and after it",
        "ersr-vns-inside": "Reid B: ruin and recreate, with VNS inside it",
        "ersr-vns-after": "Reid C: ruin and recreate, then VNS",
        "ersr": "Reid D: evolutionary ruin and stochastic recreate alone",
        "vns": "Reid E: variable neighbourhood search alone",
        "annealing": "Reid F: simulated annealing alone",
    }
    refused_rules = (UnderCover, OverCover, ShortageSpread, UnaskedShifts)
    built_in_rules = (FollowPattern(hard=True),)

    def choices(self, timeline: Timeline) -> tuple[Cell, ...]:
        """Each shift type without a skill and in each skill. The kernels rely on this order."""
        skills = (None, *timeline.scenario.skills)
        return OFF, *(Cell(shift=code, skill=s) for code in timeline.shift_types for s in skills)

    def validate(self, scenario: Scenario) -> None:
        if scenario.demand:
            raise InputError("Patterns are planned against 'time_demand', not 'demand' per shift")
        plan = scenario.patterns or PatternPlan()
        _check_once("pattern", [pattern.name for pattern in plan.library])
        _check_once("employee", [terms.employee for terms in plan.people])
        codes = {"", *(shift.code for shift in scenario.shift_types)}
        for pattern in plan.library:
            if unknown := {code for week in pattern.weeks for code in week} - codes:
                raise InputError(f"Pattern {pattern.name} has the unknown shift {min(unknown)!r}")
        lengths = {pattern.name: len(pattern.weeks) for pattern in plan.library}
        pairs = len(scenario.staff) * sum(lengths.values())
        check_range("The number of people times the weeks of all patterns", pairs, 0, MAX_PAIRS)
        employees = {employee.id for employee in scenario.employees}
        for terms in plan.people:
            if terms.employee not in employees:
                raise InputError(f"The patterns name the unknown employee {terms.employee!r}")
            _check_terms(terms, lengths, scenario.skills)

    def summary(self, scenario: Scenario, schedule: Schedule) -> Summary:
        timeline = scenario.timeline
        library, roster = library_of(timeline), RosterView(timeline, schedule)
        readings = {r.person.employee.id: library.read(r.person, r.shifts) for r in roster.rows}
        wanted = round(sum(unmet_hours(timeline, 0)), 2)
        unmet = round(sum(unmet_hours(timeline, roster.on_activity)), 2)
        before = round(sum(unmet_hours_before(timeline)), 2)
        patterns, weeks = (count_changes(readings.values(), change) for change in Change)
        fields = {
            "demand_hours": wanted,
            "met_hours": round(wanted - unmet, 2),
            "unmet_hours": unmet,
            "unmet_hours_before": before,
            "pattern_changes": patterns,
            "start_week_changes": weeks,
            "patterns": {id_: _as_json(reading) for id_, reading in readings.items()},
        }
        lines = (
            f"Unmet demand: {number_text(unmet)} of {count_text(wanted, 'hour')}; "
            f"{number_text(before)} on the current patterns.",
            f"{count_text(patterns, 'change')} of pattern and {weeks:,} of start week.",
        )
        return Summary(fields, lines)

    def search(self, job: Job) -> "Monitor":
        from solvers.engine.kinds.patterns.search.methods import search

        return search(job)

    def warm_up(self) -> None:
        from solvers.engine.kinds.patterns.search.methods import warm_up

        warm_up()


def _check_once(what: str, names: list[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"The {what} {name} is given twice in 'patterns'")


def _check_terms(terms: PatternTerms, lengths: dict[str, int], skills: tuple[str, ...]) -> None:
    for name in (terms.pattern, terms.locked_pattern, *terms.accepts):
        if name is not None and name not in lengths:
            raise InputError(f"Employee {terms.employee} names the unknown pattern {name!r}")
    for skill in terms.prefers:
        if skill not in skills:
            raise InputError(f"Employee {terms.employee} prefers the unknown skill {skill!r}")
    longest = max(lengths.values(), default=1)
    for what, pattern, week in (
        ("start week", terms.pattern, terms.start_week),
        ("locked start week", terms.locked_pattern, terms.locked_start_week),
    ):
        check_range(f"The {what} of {terms.employee}", week, 1, lengths.get(pattern or "", longest))


def _as_json(reading: Reading | None) -> dict[str, Any] | None:
    if reading is None or reading.departures:
        return None
    return {
        "pattern": reading.pattern,
        "start_week": reading.start_week,
        "changes_pattern": Change.PATTERN in reading.changes,
        "changes_start_week": Change.START_WEEK in reading.changes,
    }


KIND = Patterns()
