import json
import sys
import time
from argparse import ArgumentParser
from collections.abc import Callable
from typing import Any

import msgspec

from solvers import engine
from solvers.command_line import files, report
from solvers.command_line.base import (
    BREACHES_REMAIN,
    EngineCommand,
    seconds,
    whole_number,
)
from solvers.command_line.progress import progress_display, stop_on_interrupt
from solvers.engine import Evaluation
from solvers.engine.explain.text import explanation_lines
from solvers.engine.formats import csv_bytes, grid_rows, list_rows
from solvers.engine.formats.rosters import layouts_of
from solvers.engine.formats.scenario_file import cell_entry
from solvers.engine.formats.source import Source
from solvers.engine.gap import gap_text
from solvers.engine.kinds import KIND_NAMES, planning_kind
from solvers.engine.limits import MAX_SEED
from solvers.engine.wording import number_text

DEFAULT_SECONDS = 60
SHORTEST_SEARCH = 1  # second, or a slow start would leave an empty roster
SECONDS_TO_EXPLAIN = 1
LAYOUTS = {"grid": grid_rows, "list": list_rows}


class Command(EngineCommand):
    help = (
        "Searches for the best roster. Exit status: 0 no hard breach, 1 some remain, 2 bad input."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        files.add_problem_arguments(parser)
        add, kinds = parser.add_argument, [planning_kind(name) for name in KIND_NAMES]
        add(
            "--seconds",
            type=seconds,
            metavar="N",
            help=f"for reading and searching (default: {DEFAULT_SECONDS}; none with --iterations)",
        )
        add(
            "--iterations",
            type=whole_number(1, 10**15),
            metavar="N",
            help="stop after this many iterations; with --workers 1 the run repeats exactly",
        )
        add("--seed", type=whole_number(0, MAX_SEED), default=0, metavar="N", help="default: 0")
        add("--workers", type=whole_number(1, 256), metavar="N", help="default: all cores")
        add(
            "--algorithm",
            default="auto",
            metavar="NAME",
            help="; ".join(f"{kind.title}: {', '.join(kind.algorithms)}" for kind in kinds),
        )
        add("--start-from", metavar="ROSTER", help="a CSV roster to improve")
        add("--out", metavar="ROSTER", help="write the roster to this CSV file")
        add("--layout", choices=LAYOUTS, help="of the CSV (default: grid, unless that loses times)")

    def run(self, **options: Any) -> None:
        started = time.monotonic()
        problem = files.load_problem(options["files"], options["rules"])
        scenario, initial = problem.scenario, problem.schedule
        with Source(options["files"][0], "").at():
            planning_kind(scenario.kind).check_algorithm(options["algorithm"])
        if options["start_from"] is not None:
            initial = files.load_roster(options["start_from"], scenario)
        if options["out"] is not None:
            files.check_writable(options["out"], options["files"])
        for note in problem.notes:
            self.note(note)
        if options["layout"] == "grid" != layouts_of(scenario).usual:
            self.note("The grid layout leaves out activities, tasks and breaks.")
        for conflict in engine.lock_conflicts(scenario):
            self.note(f"The locks break a rule: {conflict.message}")
        if engine.kernels_ready(scenario.kind):
            engine.compile_kernels(scenario.kind)  # only loads them
            reading = time.monotonic() - started
        else:
            reading = time.monotonic() - started
            self.note(
                "Compiling the optimiser. This happens once and does not count as search time."
            )
            engine.compile_kernels(scenario.kind)

        params = engine.SolveParams(algorithm=options["algorithm"], workers=options["workers"])
        with stop_on_interrupt() as interrupted, progress_display(self.note) as show:
            stop = _stop(options["seconds"], options["iterations"], reading, interrupted.is_set)
            try:
                result = engine.solve(scenario, stop, options["seed"], params, initial, show)
            except engine.InputError as error:
                raise engine.InputError(f"{options['files'][0]}: {error}") from None
        if interrupted.is_set():
            self.note("Stopped early; this is the best roster so far.")
        self._hand_over(scenario, result, options)
        if result.evaluation.hard:
            if not (options["json"] or interrupted.is_set()):
                for line in explanation_lines(scenario, result.evaluation, SECONDS_TO_EXPLAIN):
                    self.note(line)
            sys.exit(BREACHES_REMAIN)

    def _hand_over(
        self, scenario: engine.Scenario, result: engine.Result, options: dict[str, Any]
    ) -> None:
        layout = LAYOUTS[options["layout"] or layouts_of(scenario).usual]
        roster = csv_bytes(layout(scenario, result.schedule))
        summary = planning_kind(scenario.kind).summary(scenario, result.schedule)
        if options["out"] is not None:
            try:
                files.write(options["out"], roster)
            except engine.InputError as error:
                self.print(_as_text(roster), is_file=True)
                raise engine.InputError(f"{error}; the roster is on standard output") from None
        if options["json"]:
            cells = {id_: list(map(cell_entry, row)) for id_, row in result.schedule.rows.items()}
            search = {
                "bound": result.bound,
                "iterations": result.iterations,
                "seconds": round(result.seconds, 3),
                "roster": msgspec.to_builtins(cells),
            }
            self.print(json.dumps(report.as_json(result.evaluation, summary) | search))
            return
        if options["out"] is None:
            self.print(_as_text(roster) + "\n")
        self.print(report.as_text(result.evaluation, summary))
        if result.bound is not None:
            self.print(_bound_text(result.evaluation, result.bound))


def _as_text(roster: bytes) -> str:
    return roster.decode("utf-8-sig").replace("\r\n", "\n")


def _stop(
    limit: float | None, iterations: int | None, spent: float, cancelled: Callable[[], bool]
) -> engine.FirstOf:
    criteria: list[engine.StoppingCriterion] = [engine.Cancelled(cancelled)]
    if iterations is not None:
        criteria.append(engine.MaxIterations(iterations))
    if limit is not None or iterations is None:
        limit = limit or DEFAULT_SECONDS
        criteria.append(engine.MaxRuntime(max(limit - spent, min(limit, SHORTEST_SEARCH))))
    return engine.FirstOf(*criteria)


def _bound_text(evaluation: Evaluation, bound: float) -> str:
    floor = f"No legal roster has a penalty below {number_text(bound)}"
    if evaluation.hard:
        return f"{floor}."
    return f"{floor}, so this one is {gap_text(evaluation.penalty, bound)}."
