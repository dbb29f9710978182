"""Solves a set of public instances and compares the results with the best known ones."""

import argparse
import re
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from benchmarks.cases import Case, cases, reference_data
from benchmarks.report import DOCS, publish, table
from benchmarks.runs import RESULTS, Run, own_run, peer_run


@dataclass(frozen=True)
class Series:
    collection: str
    names: str  # a regular expression
    seconds: float


SERIES = {
    "curtois": Series("curtois", ".*", 60),
    "curtois-quick": Series("curtois", r"Instance(\d|1[012])", 5),
    "inrc1-sprint": Series("inrc1", "sprint.*", 10),
    "inrc1-medium-long": Series("inrc1", "(medium|long).*", 60),
    "inrc2-four-weeks": Series("inrc2", ".*w4_.*", 60),
    "inrc2-eight-weeks": Series("inrc2", ".*w8_.*", 60),
}


# Kletzander and Musliu, "Solving the general employee scheduling problem", table 1: the Curtois
# instances for which it has a legal roster.
FRAMEWORK_RESULTS = "613 929 1024 1736 1450 2367 1102 1716 538 4992 3705 4564 2828 1780 5445 4271 "
FRAMEWORK_RESULTS += "7858 7038 5110"
FRAMEWORK = {f"Instance{n}": value for n, value in enumerate(FRAMEWORK_RESULTS.split(), 1)}


def gap(case: Case, run: Run) -> float:
    return 100 * (run.penalty / case.best - 1)


def summary(runs: dict[Case, Run], seconds: float) -> str:
    legal = sum(not run.hard for run in runs.values())
    at_best = sum(not run.hard and run.penalty <= case.best for case, run in runs.items())
    proven = sum(run.bound == run.penalty for run in runs.values())
    return (
        f"{len(runs)} instances at {seconds:g} s: {legal} legal, {at_best} at the best known value "
        f"or better, {proven} proven optimal. Mean gap "
        f"{fmean(gap(case, run) for case, run in runs.items()):.2f}%. "
        f"Longest run {max(run.seconds for run in runs.values()):.1f} s, "
        f"peak memory {max(run.megabytes for run in runs.values())} MB."
    )


def columns(case: Case, run: Run) -> dict[str, object]:
    published: dict[str, object] = {}
    if case.best_in_ten_minutes:
        published["Kletzander and Musliu"] = FRAMEWORK.get(case.name, "none")
        published["Published, 10 min"] = case.best_in_ten_minutes
    return {
        "Instance": case.name,
        "Best known": case.best,
        **published,
        "Ours": f"{run.penalty:g}" + (f" ({run.hard} hard)" if run.hard else ""),
        "Gap": f"{gap(case, run):.2f}%",
        "Bound": "" if run.bound is None else f"{run.bound:g}",
        "First legal (s)": f"{run.trace[0][0]:.1f}" if run.trace else "",
        "Time (s)": f"{run.seconds:.1f}",
    }


def peer_columns(run: Run, peer: Run | None) -> dict[str, object]:
    if peer is None:
        return {"CP-SAT": "none", "We match it at (s)": ""}
    matched = run.time_to(peer.penalty)
    return {
        "CP-SAT": f"{peer.penalty:g}" + (" (proven)" if peer.bound is not None else ""),
        "We match it at (s)": "never" if matched is None else f"{matched:.1f}",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("series", choices=SERIES)
    parser.add_argument("--peer", action="store_true", help="also run CP-SAT (Curtois only)")
    parser.add_argument("--algorithm", default="auto", help="only `auto` is written to the docs")
    parser.add_argument("--results", type=Path, default=RESULTS, help="runs found here are reused")
    options = parser.parse_args()
    series = SERIES[options.series]
    if options.peer and series.collection != "curtois":
        parser.error("CP-SAT has a model of the Curtois problem only")

    chosen = [
        c for c in cases(reference_data(), series.collection) if re.fullmatch(series.names, c.name)
    ]
    runs = {
        case: own_run(options.results, case, series.seconds, options.algorithm) for case in chosen
    }
    for case, run in runs.items():
        if run.bound is not None and run.bound > case.best:
            raise SystemExit(f"{case.name}: the bound {run.bound} is above the best known value.")
    lines = {case: columns(case, run) for case, run in runs.items()}
    official = options.algorithm == "auto"
    if options.peer:
        peers = {case: peer_run(options.results, case, series.seconds) for case in chosen}
        for case, peer in peers.items():
            lines[case] |= peer_columns(runs[case], peer)
        if official and options.series == "curtois":
            from benchmarks.convergence import plot  # needs matplotlib

            plot(runs, peers, DOCS / "images" / "convergence.png")
    rows = [list(line.values()) for line in lines.values()]
    text = f"{summary(runs, series.seconds)}\n\n{table(list(lines[chosen[0]]), rows)}"
    if official:
        publish(options.series, text)
    else:
        print(text)


if __name__ == "__main__":
    main()
