"""Measures cyclic rotas: the port case, the paper's methods, 26 weeks, and Musliu's instances."""

import argparse
import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import fmean, median, stdev

from benchmarks.report import publish, table
from benchmarks.runs import Run, timed_run
from solvers.engine import MaxIterations, Scenario, SolveParams, compile_kernels, evaluate, solve
from solvers.engine.examples import EXAMPLES
from solvers.engine.formats import read_problem
from solvers.engine.job import Job
from solvers.engine.kinds.rota import collins
from solvers.engine.kinds.rota.search import Method, search

SWAPS = 20_000
port = EXAMPLES["port-pilots"].build

# Each setting with the paper's best and mean.
TABLE_1: list[tuple[str, Method, int, float]] = [
    ("Annealing, 10,000 hot", partial(collins.annealing, hot_share=0.5), 30, 222),
    ("Annealing, 12,500 hot", partial(collins.annealing, hot_share=0.625), 40, 224.7),
    ("Annealing, 15,000 hot", partial(collins.annealing, hot_share=0.75), 55, 224.8),
    ("Annealing, 17,500 hot", partial(collins.annealing, hot_share=0.875), 40, 239.8),
    ("Annealing, 20,000 hot", partial(collins.annealing, hot_share=1), 60, 283.2),
    ("Evolution, λ = 100", partial(collins.evolution, offspring=100), 105, 271.9),
    ("Evolution, λ = 50", partial(collins.evolution, offspring=50), 25, 256.6),
    ("Evolution, λ = 40", partial(collins.evolution, offspring=40), 25, 275.2),
    ("Evolution, λ = 25", partial(collins.evolution, offspring=25), 10, 263.4),
]


def _times(runs: list[Run]) -> tuple[str, str]:
    seconds = [run.seconds for run in runs]
    return f"{median(seconds):.2f}", f"{max(seconds):.2f}"


def default_on_the_port(quick: bool) -> str:
    rows = []
    for trainees in range(3):
        build = partial(port, trainees=trainees)
        runs = [timed_run(build, 10, seed, SolveParams()) for seed in range(2 if quick else 20)]
        proven = sum(run.penalty == run.bound for run in runs)
        worst = max(run.penalty for run in runs)
        rows.append((trainees, worst, f"{proven} of {len(runs)}", *_times(runs)))
    return table(["Trainees", "Worst penalty", "Proven optimal", "Median (s)", "Longest (s)"], rows)


def _after_the_swaps(scenario: Scenario, method: Method, seed: int) -> float:
    job = Job(scenario, MaxIterations(SWAPS), seed, SolveParams(workers=1))
    return evaluate(scenario, search(job, method).schedule()).penalty


def papers_methods(quick: bool) -> str:
    scenario, seeds, rows = port(), range(10 if quick else 200), []
    for name, method, best, mean in TABLE_1:
        found = [_after_the_swaps(scenario, method, seed) for seed in seeds]
        rows.append((name, f"{fmean(found):.1f}", mean, f"{stdev(found):.1f}", min(found), best))
    header = ["Method", "Mean", "Paper's mean", "Standard deviation", "Best", "Paper's best"]
    return f"{len(seeds)} seeds each; the paper has 1,000.\n\n{table(header, rows)}"


def half_a_year(quick: bool) -> str:
    build, rows = partial(port, weeks=26, trainees=7), []
    for algorithm in ("auto", "collins-annealing", "collins-es"):
        seeds = range(1 if quick else 5)
        runs = [_half_a_year_run(build, algorithm, seed) for seed in seeds]
        mean = f"{fmean(run.penalty for run in runs):.0f}"
        rows.append((f"`{algorithm}`", len(runs), mean, *_times(runs)))
    return (
        "Generated with `--weeks 26 --trainees 7`, and checked during the search. The default has "
        f"30 s, and the paper's methods {SWAPS:,} swaps.\n\n"
        + table(["Method", "Seeds", "Mean penalty", "Median (s)", "Longest (s)"], rows)
    )


def _half_a_year_run(build: Callable[[], Scenario], algorithm: str, seed: int) -> Run:
    if algorithm == "auto":
        return timed_run(build, 30, seed, SolveParams())
    result = solve(build(), MaxIterations(SWAPS), seed, SolveParams(algorithm, workers=1))
    return Run(result.evaluation.hard, result.evaluation.penalty, None, result.seconds, [])


def _read(path: Path) -> Scenario:
    return read_problem([(path.name, path.read_bytes())]).scenario


def musliu(quick: bool) -> str:
    folder = Path(os.environ["SHIFTLOOM_REFERENCE_DATA"]) / "benchmarks" / "rotating"
    paths = [folder / f"Example{number}.txt" for number in range(1, 4 if quick else 21)]
    runs = [timed_run(partial(_read, path), 60, 0, SolveParams()) for path in paths]
    rows = [
        (path.stem, len(_read(path).staff), run.hard, f"{run.seconds:.2f}")
        for path, run in zip(paths, runs, strict=True)
    ]
    middle, longest = _times(runs)
    return (
        f"{sum(not run.hard for run in runs)} of {len(runs)} legal. The median time is {middle} s "
        f"and the longest {longest} s.\n\n"
        + table(["Instance", "Weeks", "Hard breaches", "Time (s)"], rows)
    )


SECTIONS = {
    "port": default_on_the_port,
    "collins": papers_methods,
    "port-26": half_a_year,
    "musliu": musliu,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=SECTIONS, help="one section")
    parser.add_argument("--quick", action="store_true", help="a few runs, and publish nothing")
    options = parser.parse_args()
    compile_kernels("rota")
    for section, measure in SECTIONS.items():
        if options.only in (None, section):
            text = measure(options.quick)
            if options.quick:
                print(text)
            else:
                publish(section, text, page="rotas.md")


if __name__ == "__main__":
    main()
