"""Measures what a second worker gains: PostgreSQL, Redis, and workers of one core each."""

import time
from argparse import ArgumentParser
from statistics import mean
from typing import NamedTuple

from benchmarks.cases import reference_data
from benchmarks.installation import installation
from benchmarks.report import publish, table
from solvers.command_line.files import load_problem
from solvers.engine import Scenario, compile_kernels
from solvers.engine.examples import EXAMPLES
from tests.served_site import ServedSite, wait_for

GROUP = 1  # `Part.Stage.GROUP`


class Measured(NamedTuple):
    seconds: float  # from the submission to the end
    iterations: float  # of the groups, if there are any
    group_seconds: float  # added up
    penalty: float
    legal: bool


def measure(site: ServedSite, scenario: Scenario, algorithm: str, seconds: float, seed: int):
    run_id = site.call("start_run", scenario, seconds, algorithm, seed=seed)
    time.sleep(seconds)  # Looking would take time from the workers.
    wait_for(lambda: not site.call("run_summary", run_id)[0].is_active, 120)
    run, parts = site.call("run_summary", run_id)
    if run.state != "done":
        raise SystemExit(f"A run failed: {run.message}\n{site.log}")
    groups = [part for part in parts if part.stage == GROUP]
    return Measured(
        (run.finished_at - run.created_at).total_seconds(),
        sum(part.iterations for part in groups or parts),
        sum(part.seconds for part in groups),
        run.penalty,
        run.legal,
    )


def average(runs: list[Measured]) -> Measured:
    *figures, legal = zip(*runs, strict=True)
    return Measured(*map(mean, figures), all(legal))


def projection(one: Measured, two: Measured) -> str:
    """Amdahl's law, with the groups as the only part that more workers shorten."""
    share, efficiency = one.group_seconds / one.seconds, min(1, two.iterations / one.iterations / 2)
    gains = [f"{1 / (1 - share + share / (n * efficiency)):.1f}" for n in (2, 4, 10, 20)]
    return (
        f"With one worker, the groups take {share:.0%} of the divided run. If each further worker "
        f"is as efficient as the second, 2, 4, 10 and 20 workers would do the same work "
        f"{', '.join(gains[:3])} and {gains[3]} times as fast. Only two were measured."
    )


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one short run each; publish nothing")
    quick = parser.parse_args().quick
    seconds, seeds = (8, 1) if quick else (30, 2)
    folder = reference_data() / "benchmarks" / "duties" / "mixed"
    mixed = load_problem([str(folder / "duties.csv"), str(folder / "staff.csv")], "duty-balance")
    cases = {
        "duties/mixed in 20 groups": (mixed.scenario, "peast-20"),
        "`dutch-hospital`, independent searches": (EXAMPLES["dutch-hospital"].build(0), "auto"),
    }
    for scenario, _ in cases.values():
        compile_kernels(scenario.kind)
    results: dict[str, list[Measured]] = {name: [] for name in cases}
    with installation(on_servers=True) as site:
        site.start("--no-worker")
        for count, worker in enumerate("ab", 1):
            site.start_worker(worker, "--cores", "1")
            wait_for(lambda: len(site.call("worker_names")) == count, 120)  # noqa: B023
            for name, case in cases.items():
                measure(site, *case, seconds=5, seed=0)  # loads the kernels
                results[name].append(
                    average([measure(site, *case, seconds, n) for n in range(seeds)])
                )
    rows = [
        (
            name,
            count,
            f"{each.seconds:.1f} s",
            f"{each.iterations / pair[0].iterations:.2f}",
            f"{each.penalty:,.0f}{'' if each.legal else ', with breaches'}",
        )
        for name, pair in results.items()
        for count, each in enumerate(pair, 1)
    ]
    text = table(["Run", "Workers", "Wall time", "Speed-up", "Penalty"], rows)
    text += "\n\n" + projection(*results["duties/mixed in 20 groups"])
    print(text) if quick else publish("scale-out", text, page="deployment.md")


if __name__ == "__main__":
    main()
