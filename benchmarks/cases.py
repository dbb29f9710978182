"""The public instances, and the best results published for them."""

import csv
import os
from dataclasses import dataclass
from pathlib import Path

from solvers.engine import Scenario
from solvers.engine.formats import read_problem


@dataclass(frozen=True)
class Case:
    name: str
    files: tuple[Path, ...]
    best: int
    best_in_ten_minutes: int | None

    def read(self) -> Scenario:
        return read_problem([(path.name, path.read_bytes()) for path in self.files]).scenario


def reference_data() -> Path:
    if not (folder := os.environ.get("SHIFTLOOM_REFERENCE_DATA")):
        raise SystemExit("Set SHIFTLOOM_REFERENCE_DATA to the folder that holds benchmarks/.")
    return Path(folder)


def cases(data: Path, collection: str) -> list[Case]:
    folder = data / "benchmarks" / collection
    with (folder / "best.csv").open() as file:
        return [_case(folder, line) for line in csv.DictReader(file)]


def _case(folder: Path, line: dict[str, str]) -> Case:
    if "instance" in line:
        files = [folder / line["instance"]]
        name = files[0].stem
    else:
        name = line["case"]
        ward, history, weeks = name.split("_")
        parts = [
            f"Sc-{ward}",
            f"H0-{ward}-{history}",
            *(f"WD-{ward}-{w}" for w in weeks.split("-")),
        ]
        files = [folder / ward / f"{part}.txt" for part in parts]
    published = line.get("best_published_10min")
    return Case(name, tuple(files), int(line["best_known"]), int(published) if published else None)
