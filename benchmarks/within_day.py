"""Measures planning within the day, on the public instances and on generated ones."""

import argparse
import csv
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks import planted
from benchmarks.cases import Case, reference_data
from benchmarks.report import publish, table
from benchmarks.runs import RESULTS, Run, kept_run, timed_run
from solvers.engine import Scenario, SolveParams, compile_kernels, evaluate

SECONDS = {"retail": 60, "tasks": 30, "planted": 30}
Readers = dict[str, Callable[[], Scenario]]


def public_cases(collection: str) -> dict[str, Case]:
    """By name, each with its best known penalty or its lower bound."""
    folder = reference_data() / "benchmarks" / collection
    with (folder / "best.csv").open(newline="") as file:
        _, *lines = csv.reader(file)
    return {Path(n).stem: Case(Path(n).stem, (folder / n,), int(best), None) for n, best in lines}


def planted_scenario(name: str) -> Scenario:
    scenario, schedule = planted.planted(*planted.CASES[name])
    if evaluate(scenario, schedule).findings:
        raise SystemExit(f"The planted roster of {name} is not perfect: the generator is wrong.")
    return scenario


def result_text(run: Run) -> str:
    return f"{run.penalty:g}" + (f" ({run.hard} hard)" if run.hard else "")


def retail_report(runs: dict[str, Run], seconds: float) -> str:
    best = {name: case.best for name, case in public_cases("retail").items() if name in runs}
    total, known = sum(run.penalty for run in runs.values()), sum(best.values())
    legal = sum(not run.hard for run in runs.values())
    rows = [
        (name, best[name], result_text(run), f"{run.trace[0][0]:.1f}" if run.trace else "")
        for name, run in runs.items()
    ]
    return (
        f"At {seconds:g} s, {legal} of {len(runs)} rosters are legal. Their penalties sum to "
        f"{total:,g}, against {known:,} for the best known ({total / max(known, 1) - 1:+.1%}).\n\n"
        + table(("Instance", "Best known", "Penalty", "First legal (s)"), rows)
    )


def tasks_report(runs: dict[str, Run], seconds: float) -> str:
    bounds = {name: case.best for name, case in public_cases("tasks").items() if name in runs}
    complete = {name: run for name, run in runs.items() if not run.hard}
    over = [run.penalty - bounds[name] for name, run in complete.items()]
    rows = [(n, bounds[n], result_text(run), f"{run.seconds:.1f}") for n, run in runs.items()]
    rest = f", and the others are at most {max(over):g} above it" if any(over) else ""
    return (
        f"At up to {seconds:g} s, every task is assigned on {len(complete)} of {len(runs)}. "
        f"{over.count(0)} meet the lower bound{rest}.\n\n"
        + table(("Instance", "Lower bound", "Workers", "Seconds"), rows)
    )


def planted_report(runs: dict[str, Run], seconds: float) -> str:
    def is_perfect(run: Run) -> bool:
        return not run.hard and not run.penalty

    rows = []
    for setting in planted.SETTINGS:
        if own := [run for name, run in runs.items() if planted.CASES[name][0] == setting]:
            times = [run.seconds for run in own if is_perfect(run)]
            spread = (f"{pick(times):.1f}" if times else "" for pick in (median, max))
            rows.append((setting.name, f"{len(times)} of {len(own)}", *spread))
    perfect = sum(map(is_perfect, runs.values()))
    return f"Within {seconds:g} s, {perfect} of {len(runs)} reach 0.\n\n" + table(
        ("Setting", "Reach 0", "Median (s)", "Slowest (s)"), rows
    )


REPORTS = {"retail": retail_report, "tasks": tasks_report, "planted": planted_report}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("series", choices=REPORTS)
    parser.add_argument("names", nargs="*", help="only these instances; publishes nothing")
    parser.add_argument("--seconds", type=float, help="another limit; publishes nothing")
    parser.add_argument("--algorithm", default="auto", help="only `auto` is written to the docs")
    parser.add_argument("--results", type=Path, default=RESULTS, help="runs found here are reused")
    options = parser.parse_args()
    series, seconds = options.series, options.seconds or SECONDS[options.series]
    readers: Readers = {name: partial(planted_scenario, name) for name in planted.CASES}
    if series != "planted":
        readers = {name: case.read for name, case in public_cases(series).items()}
    if unknown := set(options.names) - readers.keys():
        parser.error(f"there is no {min(unknown)}; choose from {', '.join(readers)}")

    compile_kernels("within_day")
    folder = options.results / f"{series}-{options.algorithm}-{seconds:g}s"
    params = SolveParams(options.algorithm)
    runs = {
        name: kept_run(
            folder / f"{name}.json", partial(timed_run, readers[name], seconds, 0, params)
        )
        for name in options.names or readers
    }
    text = REPORTS[series](runs, seconds)
    if options.names or options.seconds or options.algorithm != "auto":
        print(text)
    else:
        publish(series, text, page="within-the-day.md")


if __name__ == "__main__":
    main()
