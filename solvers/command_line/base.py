import argparse
import io
import math
import os
import sys
from collections.abc import Callable
from typing import Any, NoReturn, TextIO

from django.core.management.base import BaseCommand, CommandError, CommandParser

from solvers.engine import InputError

BREACHES_REMAIN = 1
BAD_INPUT = 2
INTERRUPTED = 130
MAX_SECONDS = 1_000_000


class EngineCommand(BaseCommand):
    """A command that needs no database, and answers bad input with one line and status 2."""

    requires_system_checks = []
    suppressed_base_arguments = {
        *("--version", "--settings", "--pythonpath", "--traceback", "--verbosity"),
        *("--no-color", "--force-color"),
    }

    def run(self, **options: Any) -> None:
        raise NotImplementedError

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        parser = super().create_parser(prog_name, subcommand, **kwargs)
        parser.error = self.refuse  # type: ignore[method-assign]
        return parser

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            self.run(**options)
        except InputError as error:
            self.refuse(str(error))
        except KeyboardInterrupt:
            self.note("Interrupted.")
            sys.exit(INTERRUPTED)

    def print(self, text: str, *, is_file: bool = False) -> None:
        """A file is UTF-8 whatever the locale, and a report escapes a letter that that lacks."""
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8" if is_file else None, errors="backslashreplace")
        try:
            self.stdout.write(text)
            self.stdout.flush()
        except OSError as error:
            _discard(sys.stdout)
            if not isinstance(error, BrokenPipeError):  # a reader such as `head` has seen enough
                self.refuse(f"standard output: cannot be written: {str(error.strerror).lower()}")

    def refuse(self, message: str) -> NoReturn:
        message = " ".join(message.splitlines())
        if not self._called_from_command_line:  # type: ignore[attr-defined]
            raise CommandError(message, returncode=BAD_INPUT)
        self.note(f"Error: {message}")
        sys.exit(BAD_INPUT)

    def note(self, message: str) -> None:
        """Writes to standard error, without Django's colour for it."""
        try:
            self.stderr.write(message, style_func=str)
        except OSError:  # a search goes on, though nobody reads its progress
            _discard(sys.stderr)


def _discard(stream: TextIO) -> None:
    """Or Python fails to flush it at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def whole_number(low: int, high: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not text.isdecimal() or not low <= int(text) <= high:
            raise argparse.ArgumentTypeError(
                f"must be a whole number from {low:,} to {high:,}, not {text!r}"
            )
        return int(text)

    return convert


def seconds(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 < value <= MAX_SECONDS:
        wanted = f"a number above 0 and up to {MAX_SECONDS:,}"
        raise argparse.ArgumentTypeError(f"must be {wanted}, not {text!r}")
    return value
