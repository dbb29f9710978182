"""Pattern assignment on the generated field engineers: against an LP bound, and by method."""

import argparse

from benchmarks.patterns_lp import most_hours_met
from benchmarks.report import publish, table
from solvers.engine import MaxRuntime, Scenario, SolveParams, compile_kernels, evaluate, solve
from solvers.engine.examples import EXAMPLES
from solvers.engine.kinds import planning_kind
from solvers.engine.kinds.patterns.outcome import unchanged_schedule
from solvers.engine.rules.presets import apply_preset
from solvers.engine.schedule import Schedule

KIND = planning_kind("patterns")
SECONDS, SECONDS_EACH = 20, 8
SEEDS = (0, 1, 2)  # of the generator; the search was tuned on the first


def run(scenario: Scenario, seconds: float, algorithm: str = "auto") -> Schedule:
    result = solve(scenario, MaxRuntime(seconds), params=SolveParams(algorithm))
    if result.evaluation.hard:
        raise SystemExit(f"{algorithm} broke a hard rule: {result.evaluation.findings[0].message}")
    return result.schedule


def met_hours(scenario: Scenario, schedule: Schedule) -> float:
    return KIND.summary(scenario, schedule).fields["met_hours"]


def against_the_bound(
    scenarios: dict[int, Scenario], bounds: dict[int, float], limit: float
) -> str:
    rows = []
    for seed, scenario in scenarios.items():
        fields = KIND.summary(scenario, run(scenario, limit)).fields
        wanted, met = fields["demand_hours"], fields["met_hours"]
        hours = wanted, wanted - fields["unmet_hours_before"], met, bounds[seed]
        rows.append((seed, *(f"{each:,.0f}" for each in hours), f"{1 - met / bounds[seed]:.2%}"))
    header = ["Example seed", "Demand (h)", "Met before", "Met", "LP bound", "Below the bound"]
    return f"The default, {limit:g} s on {SolveParams().threads} cores:\n\n{table(header, rows)}"


def by_method(demand_only: Scenario, balanced: Scenario, bound: float, limit: float) -> str:
    def row(name: str, for_demand: Schedule, for_balance: Schedule) -> list[str]:
        met, penalty = met_hours(demand_only, for_demand), evaluate(balanced, for_balance).penalty
        return [name, f"{met:,.0f}", f"{1 - met / bound:.2%}", f"{penalty:,.0f}"]

    rows = [row("Current patterns (G)", *[unchanged_schedule(balanced)] * 2)]
    for letter, name in zip(["default", *"ABCDEF"], KIND.algorithms, strict=True):
        schedules = (run(scenario, limit, name) for scenario in (demand_only, balanced))
        rows.append(row(f"`{name}` ({letter})", *schedules))
    header = ["Method", "Hours met, `patterns-demand`", "Below the bound", "Penalty, balanced"]
    cores = SolveParams().threads
    return f"Example seed 0, one run each of {limit:g} s on {cores} cores:\n\n{table(header, rows)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="short runs; publishes nothing")
    quick = parser.parse_args().quick
    compile_kernels("patterns")
    build = EXAMPLES["field-engineers"].build
    seeds = SEEDS[:1] if quick else SEEDS
    scenarios = {seed: apply_preset(build(seed), "patterns-demand") for seed in seeds}
    bounds = {seed: most_hours_met(scenario) for seed, scenario in scenarios.items()}
    sections = {
        "patterns-bound": against_the_bound(scenarios, bounds, 3 if quick else SECONDS),
        "patterns-methods": by_method(
            scenarios[0], build(0), bounds[0], 2 if quick else SECONDS_EACH
        ),
    }
    for section, text in sections.items():
        if quick:
            print(text)
        else:
            publish(section, text, page="patterns.md")


if __name__ == "__main__":
    main()
