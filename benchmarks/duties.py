"""Measures the planning of duties, and writes the results into docs/duties.md.

python -m benchmarks.duties instances | depot | peast | large
"""

import argparse
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from statistics import median

from benchmarks.cases import reference_data
from benchmarks.duty_recipe import write_instance
from benchmarks.report import publish, table
from benchmarks.runs import RESULTS, Run, kept_run, timed_run
from solvers.engine import Scenario, SolveParams, compile_kernels
from solvers.engine.formats import read_problem
from solvers.engine.kinds.duties import bus_depot
from solvers.engine.rules.presets import apply_preset
from solvers.engine.wording import number_text

Read = Callable[[], Scenario]
INSTANCES = {"mornings": 114, "mixed": 2039}  # with the paper's best on its own of that recipe
COMPARED = ("peast", "peast-10", "peast-20", "day-assignment", "divided", "auto")
SEEDS = range(3)


def read_files(paths: Iterable[Path]) -> Scenario:
    problem = read_problem([(path.name, path.read_bytes()) for path in paths])
    return apply_preset(problem.scenario, "duty-balance")


def instance(name: str) -> Read:
    folder = reference_data() / "benchmarks" / "duties" / name
    return partial(read_files, [folder / "duties.csv", folder / "staff.csv"])


def _alone(read: Read, seconds: float, seed: int, algorithm: str) -> Run:
    compile_kernels("duties")
    return timed_run(read, seconds, seed, SolveParams(algorithm))


class Series:
    def __init__(self, results: Path, seconds: float) -> None:
        self.results, self.seconds = results / "duties", seconds

    def run(
        self, name: str, read: Read, seed: int = 0, algorithm: str = "auto", times: int = 1
    ) -> Run:
        """In a process of its own, so that the peak of memory is this run's."""
        seconds = self.seconds * times

        def measure() -> Run:
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                return pool.submit(_alone, read, seconds, seed, algorithm).result()

        return kept_run(self.results / f"{algorithm}-{seconds:g}s" / f"{name}-{seed}.json", measure)

    def instances(self) -> str:
        rows = []
        for name, published in INSTANCES.items():
            runs = [self.run(name, instance(name), seed) for seed in SEEDS]
            seconds = f"{median(run.seconds for run in runs):.0f}"
            rows.append([f"`{name}`", ", ".join(map(_score, runs)), seconds, f"{published:,}"])
        header = "Instance", "Penalty with seeds 0, 1, 2", "Median seconds", "The paper's best"
        return table(header, rows)

    def depot(self) -> str:
        rows = []
        for seed in SEEDS:
            run = self.run(f"depot{seed}", partial(bus_depot.build, seed))
            legal = f"{run.trace[0][0]:.1f}" if run.trace else "never"
            rows.append([seed, run.hard, *map(number_text, (run.penalty, run.bound or 0)), legal])
        header = (
            "Depot's seed",
            "Hard breaches",
            "Penalty",
            "Bound",
            "Seconds until all are assigned",
        )
        return table(header, rows)

    def peast(self) -> str:
        cases = {name: instance(name) for name in INSTANCES} | {"depot0": bus_depot.build}
        rows = [
            [f"`{method}`", *(_score(self.run(*case, algorithm=method)) for case in cases.items())]
            for method in COMPARED
        ]
        return table(("Algorithm", *(f"`{name}`" for name in INSTANCES), "Bus depot"), rows)

    def large(self, sizes: Sequence[int] = (1000, 10_000)) -> str:
        rows = []
        for name in INSTANCES:
            for people in sizes:
                case = f"generated-{name}-{people}"
                files = write_instance(self.results / case, people, mixed=name == "mixed")
                run = self.run(case, partial(read_files, files), times=people // sizes[0])
                limit, each = self.seconds * people / sizes[0], 1000 * run.penalty / people
                figures = _score(run), f"{each:.1f}", f"{run.megabytes:,}"
                rows.append(
                    [f"`{name}`", f"{people:,}", f"{limit:g}", f"{run.seconds:.0f}", *figures]
                )
        header = "Recipe", "People", "Limit (s)", "Taken (s)", "Penalty", "Per 1,000 people"
        return table((*header, "Peak memory (MB)"), rows)


def _score(run: Run) -> str:
    return number_text(run.penalty) + (f" and {run.hard} hard" if run.hard else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("series", choices=("instances", "depot", "peast", "large"))
    parser.add_argument("--quick", action="store_true", help="2 s a run; publishes nothing")
    parser.add_argument("--results", type=Path, default=RESULTS, help="runs found here are reused")
    options = parser.parse_args()
    seconds = 20 if options.series == "peast" else 60
    series = Series(options.results, 2 if options.quick else seconds)
    if not options.quick:
        publish(f"duties {options.series}", getattr(series, options.series)(), page="duties.md")
    else:
        print(
            series.large((100, 200))
            if options.series == "large"
            else getattr(series, options.series)()
        )


if __name__ == "__main__":
    main()
