import os
from argparse import SUPPRESS, ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from roster_site.backups import BackupError, restore
from roster_site.backups.upgrading import upgrade
from roster_site.startup import database_errors


class Command(BaseCommand):
    help = "Fill the database from a backup, wholly or not at all. The site can go on running."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="made by `backup`, on either kind of database")
        parser.add_argument(
            "--replace", action="store_true", help="what the database holds, after backing that up"
        )
        parser.add_argument("--upgrade-to", type=Path, help=SUPPRESS)

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        os.umask(0o077)
        try:
            with database_errors():
                if options["upgrade_to"]:
                    upgrade(file, options["upgrade_to"])
                    return
                manifest, replaced = restore(file, replace)
        except BackupError as error:
            raise CommandError(f"{error} Nothing was restored.", returncode=2) from error
        self.stdout.write(f"Restored the backup of {manifest.created_at:%Y-%m-%d %H:%M} UTC.")
        if replaced:
            self.stdout.write(f"What the database held before is in {replaced}")
