from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from roster_site.backups import BackupError, back_up, dated_name
from roster_site.startup import database_errors


class Command(BaseCommand):
    help = "Write everything in the database to one file. The site can go on running."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file",
            nargs="?",
            type=Path,
            help="a file, or a folder for one named by the time (default: backups/ with the data)",
        )

    def handle(self, *args: Any, file: Path | None, **options: Any) -> None:
        path = file or settings.DATA_FOLDER / "backups"
        if file is None:
            path.mkdir(mode=0o700, exist_ok=True)
        if path.is_dir():
            path /= dated_name()
        try:
            with database_errors():
                back_up(path)
        except BackupError as error:
            raise CommandError(str(error), returncode=2) from error
        self.stdout.write(str(path))
