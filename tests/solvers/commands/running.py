"""Runs a command as `manage.py` would, in this process."""

from typing import NamedTuple

from django.core.management import execute_from_command_line

from tests.solvers.engine.formats.samples import FILES

WEEK = FILES / "curtois.txt"
WEEK_ROSTER = FILES / "curtois_roster.csv"


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def run(capsys, *arguments):
    try:
        execute_from_command_line(["manage.py", *map(str, arguments)])
        status = 0
    except SystemExit as stop:
        status = stop.code
    return Outcome(status, *capsys.readouterr())


def refusal(capsys, *arguments):
    status, out, err = run(capsys, *arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    return err
