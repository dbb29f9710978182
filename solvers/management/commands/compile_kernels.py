from typing import Any

from django.core.management.base import BaseCommand

from solvers import engine


class Command(BaseCommand):
    help = "Compile the optimiser for this computer now, so that no run has to wait for it."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        if not engine.kernels_ready():
            self.stdout.write("Compiling the optimiser. This takes about a minute, once.")
            self.stdout.flush()
        engine.compile_kernels()
        self.stdout.write("The optimiser is ready.")
