"""The files named on the command line."""

import os
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from solvers.engine import InputError, Scenario, Schedule
from solvers.engine.formats import Problem, read_problem, read_roster
from solvers.engine.formats.file_limits import MAX_FILE_BYTES
from solvers.engine.formats.source import Source, check_size
from solvers.engine.rules.presets import PRESETS, apply_preset


def add_problem_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="a scenario file, or the files of a benchmark instance",
    )
    parser.add_argument(
        "--rules",
        choices=PRESETS,
        metavar="PRESET",
        help=f"add a preset's rules, replacing rules of the same name: {', '.join(PRESETS)}",
    )
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def load_problem(paths: Sequence[str], preset: str | None) -> Problem:
    problem = read_problem([(path, read(path)) for path in paths])
    if preset is None:
        return problem
    notes = problem.notes
    if not problem.has_clock_times:
        notes += (f"{paths[0]} has no clock times; rest and nights are judged on placeholders.",)
    return replace(problem, scenario=apply_preset(problem.scenario, preset), notes=notes)


def load_roster(path: str, scenario: Scenario) -> Schedule:
    return read_roster(path, read(path), scenario)


def check_writable(path: str, inputs: Sequence[str]) -> None:
    """Leaves a file that exists as it is, and none where there was none."""
    target = Path(path)
    if target.suffix.lower() in (".xlsx", ".xls", ".ods", ".pdf"):
        raise InputError(f"{path}: the roster is written as CSV; end the name with .csv")
    with _explained(path, "written"):
        existed = os.path.lexists(target)
        if target.exists() and any(target.samefile(other) for other in inputs):
            raise InputError(f"{path}: the roster would overwrite this input file")
        if not target.is_fifo():
            open(path, "ab").close()  # unlike `Path`, it keeps the slash that ends a folder
        if not existed:
            target.unlink()


def write(path: str, data: bytes) -> None:
    with _explained(path, "written"):
        Path(path).write_bytes(data)


def read(path: str) -> bytes:
    with _explained(path, "read"), open(path, "rb") as file, Source(path, "").at():
        check_size(os.fstat(file.fileno()).st_size)
        return file.read(MAX_FILE_BYTES + 1)  # a pipe has no size; the readers check again


@contextmanager
def _explained(path: str, done: str) -> Iterator[None]:
    if not path:
        raise InputError(f"a file cannot be {done}: its name is empty")
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be {done}: {str(error.strerror).lower()}") from None
