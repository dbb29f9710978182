"""Measures the cold compile, annealing's proposals a second, and how soon a stop is answered."""

import os
import subprocess
import sys
from tempfile import TemporaryDirectory
from time import monotonic

from benchmarks.cases import cases, reference_data
from benchmarks.report import publish, table
from solvers.engine import (
    Cancelled,
    FirstOf,
    MaxRuntime,
    Scenario,
    SolveParams,
    compile_kernels,
    solve,
)
from solvers.engine.examples import EXAMPLES


def cold_compile() -> float:
    with TemporaryDirectory() as folder:
        started = monotonic()
        code = "from solvers.engine import compile_kernels; compile_kernels()"
        subprocess.run(
            [sys.executable, "-c", code], env=os.environ | {"SHIFTLOOM_DATA": folder}, check=True
        )
        return monotonic() - started


def proposals_a_second(scenario: Scenario) -> float:
    result = solve(scenario, MaxRuntime(5), params=SolveParams("annealing", workers=1))
    return result.iterations / result.seconds


def answer_to_stop(scenario: Scenario, after: float) -> float:
    """Up to the scored result, in a run that was planned for a minute."""
    asked = monotonic() + after
    solve(scenario, FirstOf(MaxRuntime(60), Cancelled(lambda: monotonic() >= asked)))
    return monotonic() - asked


def main() -> None:
    curtois = {case.name: case for case in cases(reference_data(), "curtois")}
    dutch = EXAMPLES["dutch-hospital"].build(0)
    rows = [("Cold compile", f"{cold_compile():.0f} s")]
    compile_kernels()
    for name, scenario in (
        ("Instance12", curtois["Instance12"].read()),
        ("`dutch-hospital`", dutch),
    ):
        rate = proposals_a_second(scenario) / 1e6
        rows.append((f"Annealing on one core, {name}", f"{rate:.1f} million proposals a second"))
    for name, after in (("Instance15", 3), ("Instance24", 7)):
        taken = answer_to_stop(curtois[name].read(), after)
        rows.append((f"From a stop after {after} s to the result, {name}", f"{taken:.2f} s"))
    publish("speed", table(["What", "Measured"], rows))


if __name__ == "__main__":
    main()
