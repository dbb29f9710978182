from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from solvers import engine
from solvers.engine.kinds import KIND_NAMES, planning_kind


class Command(BaseCommand):
    help = "Compile the optimiser for this computer now, so that no run has to wait for it."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--kind", action="append", choices=KIND_NAMES, help="of planning (default: all)"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        for name in options["kind"] or KIND_NAMES:
            if not engine.kernels_ready(name):
                title = planning_kind(name).title
                self.stdout.write(f"Compiling the optimiser for “{title}”: up to a minute, once.")
                self.stdout.flush()
                engine.compile_kernels(name)
        self.stdout.write("The optimiser is ready.")
