import json
import sys
from argparse import ArgumentParser
from typing import Any

from solvers.command_line import files, report
from solvers.command_line.base import BREACHES_REMAIN, EngineCommand
from solvers.engine import InputError, evaluate
from solvers.engine.kinds import planning_kind


class Command(EngineCommand):
    help = "Scores a roster. Exit status: 0 no hard breach, 1 hard breaches, 2 bad input."

    def add_arguments(self, parser: ArgumentParser) -> None:
        files.add_problem_arguments(parser)
        parser.add_argument(
            "--roster",
            help="a CSV file in the grid or list layout (default: the scenario file's own roster)",
        )

    def run(self, **options: Any) -> None:
        problem = files.load_problem(options["files"], options["rules"])
        schedule = problem.schedule
        if options["roster"] is not None:
            schedule = files.load_roster(options["roster"], problem.scenario)
        if schedule is None:
            raise InputError(f"{options['files'][0]}: it holds no roster; name one with --roster")
        for note in problem.notes:
            self.note(note)
        evaluation = evaluate(problem.scenario, schedule)
        summary = planning_kind(problem.scenario.kind).summary(problem.scenario, schedule)
        self.print(
            json.dumps(report.as_json(evaluation, summary))
            if options["json"]
            else report.as_text(evaluation, summary)
        )
        if evaluation.hard:
            sys.exit(BREACHES_REMAIN)
