"""A roster as its page and charts show it: while a run is on, with the best found so far."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Self

from planning.keys import Keys
from planning.models import Roster, RosterRun
from planning.run_results import proposed_cells
from planning.scenarios import build_scenario, build_schedule
from solvers.engine import Cell, Evaluation, Scenario, Schedule, evaluate
from solvers.engine.evaluation import Cover
from solvers.engine.gap import gap_text
from solvers.models import Run, encode

CoverLine = tuple[str, str | None]  # shift, skill
LONGEST_MARKED_BREACH = 9  # days


def latest_run(roster: Roster) -> RosterRun | None:
    bulky = ("run__scenario_json", "run__initial_json", "run__best_json")
    return roster.runs.select_related("run").defer(*bulky).last()


@lru_cache(maxsize=2)
def _warmed(scenario: Scenario) -> Scenario:
    """An equal scenario from an earlier request, whose timeline has its sums done already."""
    return scenario


@lru_cache(maxsize=2)
def _evaluate(scenario: Scenario, rows: tuple[tuple[str, tuple[Cell, ...]], ...]) -> Evaluation:
    """A chart asks for the same evaluation as the grid did a moment before."""
    return evaluate(scenario, Schedule(start=scenario.start, rows=dict(rows)))


@dataclass
class Board:
    roster: Roster
    run: RosterRun | None
    keys: Keys
    scenario: Scenario
    schedule: Schedule

    @classmethod
    def of(cls, roster: Roster) -> Self:
        # The run is read before the cells: if it ends in between, the page still asks again.
        link = latest_run(roster)
        keys = Keys.of(roster)
        scenario = _warmed(build_scenario(roster))
        schedule = build_schedule(roster, scenario)
        if link and link.run.is_active and not roster.is_approved:
            schedule = _with_proposal(schedule, link, keys)
        return cls(roster, link, keys, scenario, schedule)

    @cached_property
    def evaluation(self) -> Evaluation:
        return _evaluate(self.scenario, tuple(self.schedule.rows.items()))

    @property
    def gap(self) -> str:
        """How far from the best possible; empty unless a run's bound holds for today's scenario."""
        run = self.run.run if self.run else None
        if run is None or run.bound is None or self.evaluation.hard:
            return ""
        unchanged = Run.objects.filter(pk=run.pk, scenario_json=encode(self.scenario)).exists()
        return gap_text(self.evaluation.penalty, run.bound) if unchanged else ""

    @cached_property
    def cover(self) -> dict[CoverLine, dict[int, Cover]]:
        """By line and day number, with the lines in the order of the shift types and skills."""
        scenario = self.scenario
        lines: dict[CoverLine, dict[int, Cover]] = {
            (shift.code, skill): {}
            for shift in scenario.shift_types
            for skill in (None, *scenario.skills)
        }
        for cover in self.evaluation.cover:
            lines[cover.shift, cover.skill][scenario.timeline.day(cover.day)] = cover
        return {line: days for line, days in lines.items() if days}

    @cached_property
    def breached_days(self) -> dict[str, set[int]]:
        """For each person who breaks a hard rule, the days to mark.

        A breach that runs over weeks, such as too few hours, marks the person and no day.
        """
        marked: dict[str, set[int]] = {}
        for found in self.evaluation.findings[: self.evaluation.hard]:
            days = found.days if len(found.days) <= LONGEST_MARKED_BREACH else ()
            for employee in found.employees:
                marked.setdefault(employee, set()).update(map(self.scenario.timeline.day, days))
        return marked

    def line_label(self, shift: str, skill: str | None) -> str:
        label = self.scenario.timeline.shift_types[shift].label
        return f"{label} · {skill}" if skill else label


def _with_proposal(schedule: Schedule, link: RosterRun, keys: Keys) -> Schedule:
    employees = keys.names["employee"]
    rows = {employee: list(row) for employee, row in schedule.rows.items()}
    for cell in proposed_cells(link):
        if row := rows.get(employees.get(cell.employee, "")):
            row[(cell.day - schedule.start).days] = keys.load_cell(
                cell.shift, cell.skill, cell.detail
            )
    return Schedule(start=schedule.start, rows={id_: tuple(row) for id_, row in rows.items()})
