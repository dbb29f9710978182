"""Generates instances by the recipe in section V of Kyngäs, Kyngäs and Nurmi, of any size."""

from datetime import datetime, timedelta
from pathlib import Path
from random import Random

from solvers.engine.formats import csv_bytes
from solvers.engine.formats.roster_csv import TIME_FORMAT

DAYS = 14
SHORTEST, BAND = 361, 30  # minutes
PERCENT_BY_BAND = (4, 8, 13, 25, 25, 13, 8, 4)
START_HOURS = {"morning": 5, "evening": 13}


def write_instance(folder: Path, people: int, mixed: bool, seed: int = 0) -> list[Path]:
    """`people` is a multiple of 100. The targets add up to the minutes of the duties."""
    random, total = Random(seed), 0
    duties = [["duty", "start", "end", "kind"]]
    for day in range(DAYS):
        lengths = [
            SHORTEST + band * BAND + random.randrange(BAND)
            for band, percent in enumerate(PERCENT_BY_BAND)
            for _ in range(percent * people // 100)
        ]
        random.shuffle(lengths)
        total += sum(lengths)
        for number, minutes in enumerate(lengths):
            kind = "evening" if mixed and number % 2 else "morning"
            start = datetime(2024, 1, 1 + day, START_HOURS[kind])
            times = (f"{at:{TIME_FORMAT}}" for at in (start, start + timedelta(minutes=minutes)))
            duties.append([f"J{len(duties):06}", *times, kind])
    target, longer = divmod(total, people)
    staff = [["employee", "target_minutes"]]
    staff += [[f"E{number:05}", str(target + (number < longer))] for number in range(people)]
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / "duties.csv", folder / "staff.csv"]
    for path, rows in zip(paths, (duties, staff), strict=True):
        path.write_bytes(csv_bytes(rows))
    return paths
