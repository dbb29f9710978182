"""Times `read_sheet` on long generated rosters, and on files that pass a limit.

python -m benchmarks.importing [--quick]
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from benchmarks.report import publish, table
from benchmarks.sheet_files import OVERSIZED, one_shift_a_line, saved, stacked_weeks

MANAGE = Path(__file__).parent.parent / "manage.py"
LAYOUTS = {"One shift a line": one_shift_a_line, "Stacked weeks": stacked_weeks}
SIZES = 25_000, 50_000, 100_000


class Measurement(NamedTuple):
    seconds: float
    megabytes: int
    status: int
    output: str
    message: str


def measure(path: Path) -> Measurement:
    """The whole command, from the start of its process."""
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        began = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, MANAGE, "read_sheet", path], stdout=out, stderr=err
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - began, os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        megabytes = usage.ru_maxrss // 1024
        return Measurement(seconds, megabytes, process.returncode, out.read(), err.read())


def write_roster(path: Path, layout: str, container: str, lines: int) -> None:
    path.write_bytes(saved(LAYOUTS[layout](lines), container))


def write_oversized(path: Path, name: str) -> None:
    path.write_bytes(OVERSIZED[name].make())


def long_rosters(writer: ProcessPoolExecutor, path: Path, sizes: list[int]) -> Iterator[list[str]]:
    for layout in LAYOUTS:
        for container in ("CSV", "XLSX", "ODS"):
            row = [f"{layout}, {container}"]
            for lines in sizes:
                writer.submit(write_roster, path, layout, container, lines).result()
                result = measure(path)
                shifts = sum(result.output.count(f",{code}") for code in "ELN")
                if shifts != lines * (1 if layout == "One shift a line" else 5):
                    sys.exit(f"{row[0]}: {shifts} shifts were read. {result.message}")
                row.append(f"{result.seconds:.1f} s")
            yield [*row, f"{result.megabytes} MB"]


def refusals(writer: ProcessPoolExecutor, path: Path) -> Iterator[list[str]]:
    for name, case in OVERSIZED.items():
        writer.submit(write_oversized, path, name).result()
        result = measure(path)
        if result.status != 2 or case.message not in result.message:
            sys.exit(f"{name}: not refused as expected. {result.message}")
        yield [name, f"{result.seconds:.2f} s", f"{result.megabytes} MB"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="use 2,000 lines and publish nothing")
    is_quick = parser.parse_args().quick
    sizes = [2000] if is_quick else list(SIZES)
    # Files are made in another process, as a child's peak memory starts at its parent's.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as writer:
        path = Path(folder) / "roster"
        header = ["Roster", *(f"{lines:,} lines" for lines in sizes), "Peak memory"]
        reading = table(header, long_rosters(writer, path, sizes))
        refusing = table(["File", "Refused after", "Peak memory"], refusals(writer, path))
    if is_quick:
        print(reading, refusing, sep="\n\n")
    else:
        publish("importing", f"{reading}\n\n{refusing}", page="importing.md")


if __name__ == "__main__":
    main()
