import os
import re
from argparse import SUPPRESS, ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from roster_site import startup
from roster_site.pruning import start_pruning
from roster_site.worker import work
from solvers.engine.params import MAX_WORKERS


class Command(BaseCommand):
    help = "Start a worker, which carries out runs. Ctrl-C ends it, and others take over its work."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--name", help="one that no other worker has (default: host and pid)")
        parser.add_argument("--cores", type=int, help="how many it searches on (default: all)")
        parser.add_argument("--embedded", action="store_true", help=SUPPRESS)

    def handle(self, *args: Any, name: str | None, cores: int | None, **options: Any) -> None:
        os.umask(0o077)
        name = name or startup.own_name()
        if not re.fullmatch(r"[\w.-]{1,100}", name, re.ASCII):
            raise CommandError(
                "A worker's name has up to 100 letters, digits, dots and dashes.", returncode=2
            )
        if cores is not None and not 1 <= cores <= MAX_WORKERS:
            raise CommandError(f"--cores must be from 1 to {MAX_WORKERS}.", returncode=2)
        startup.check_broker()
        with startup.database_errors():
            if not options["embedded"]:
                if startup.needs_migrating():
                    raise CommandError("The database is not up to date. Start `serve` first.")
                self.stdout.write(f"Worker {name} has started (Ctrl-C ends it)")
                self.stdout.flush()
                start_pruning()
            work(name, cores, options["embedded"])
