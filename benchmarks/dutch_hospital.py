"""Compares the methods on the generated Dutch hospital, and the default over five seeds."""

import argparse
from functools import partial
from pathlib import Path
from statistics import fmean, stdev

from benchmarks.report import publish, table
from benchmarks.runs import RESULTS, Run, kept_run, timed_run
from solvers.engine import SolveParams
from solvers.engine.examples import EXAMPLES
from solvers.engine.params import ALGORITHMS

SECONDS = 30
SEEDS = range(5)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--results", type=Path, default=RESULTS, help="runs found here are reused")
    results = parser.parse_args().results / "dutch-hospital"
    build = partial(EXAMPLES["dutch-hospital"].build, 0)

    def run(algorithm: str, seed: int) -> Run:
        measure = partial(timed_run, build, SECONDS, seed, SolveParams(algorithm))
        return kept_run(results / f"{algorithm}-{seed}.json", measure)

    runs = [run("auto", seed) for seed in SEEDS]
    penalties = [each.penalty for each in runs]
    mean, deviation = fmean(penalties), stdev(penalties)
    legal = sum(not each.hard for each in runs)
    bound = max(each.bound or 0 for each in runs)
    rows = [
        (
            f"`{name}`",
            each.hard,
            f"{each.penalty:,.0f}",
            f"{each.penalty / bound - 1:.1%}",
            f"{each.seconds:.1f}",
        )
        for name in ALGORITHMS
        for each in [run(name, 0)]
    ]
    publish(
        "dutch-hospital",
        f"The default, {len(runs)} seeds at {SECONDS} s: {legal} legal, "
        f"mean {mean:,.0f}, standard deviation {deviation:.1f} "
        f"({deviation / mean:.3%} of the mean). "
        f"The best bound is {bound:,.0f}. Each method with seed 0:\n\n"
        + table(["Method", "Hard breaches", "Penalty", "Above the bound", "Time (s)"], rows),
    )


if __name__ == "__main__":
    main()
