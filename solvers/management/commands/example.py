from argparse import ArgumentParser
from typing import Any

from solvers.command_line.base import EngineCommand, whole_number
from solvers.engine import InputError
from solvers.engine.examples import EXAMPLES
from solvers.engine.formats import write_scenario
from solvers.engine.limits import MAX_SEED


class Command(EngineCommand):
    help = "Prints a built-in, generated scenario as a scenario file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", choices=EXAMPLES, metavar="NAME", help=", ".join(EXAMPLES))
        parser.add_argument(
            "--seed", type=whole_number(0, MAX_SEED), default=0, metavar="N", help="default: 0"
        )
        parser.add_argument(
            "--trainees",
            type=whole_number(0, 1000),
            metavar="N",
            help="for an example with trainees",
        )
        parser.add_argument(
            "--weeks", type=whole_number(1, 1000), metavar="N", help="for an example of a rota"
        )

    def run(self, **options: Any) -> None:
        example, chosen = EXAMPLES[options["name"]], {"seed": options["seed"]}
        for name in ("trainees", "weeks"):
            if options[name] is not None:
                if not example.has_trainees:
                    raise InputError(
                        f"--{name}: the example {options['name']} has no {name} to set"
                    )
                chosen[name] = options[name]
        self.print(write_scenario(example.build(**chosen)).decode(), is_file=True)
