"""Timed runs. Each is kept as a file, so that a long series can be taken up again."""

import json
import resource
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from time import monotonic

import msgspec

from benchmarks.cases import Case
from solvers.engine import (
    Cell,
    MaxRuntime,
    Progress,
    Scenario,
    Schedule,
    SolveParams,
    compile_kernels,
    evaluate,
    solve,
)

RESULTS = Path("build/benchmarks")
PEER_WORKERS = (2, 8)


class Run(msgspec.Struct):
    hard: int
    penalty: float
    bound: float | None
    seconds: float
    trace: list[tuple[float, float]]  # when each better legal roster was seen, and its penalty
    iterations: int = 0
    megabytes: int = 0  # the process's peak so far

    def time_to(self, penalty: float) -> float | None:
        return next((at for at, reached in self.trace if reached <= penalty), None)


def timed_run(read: Callable[[], Scenario], seconds: float, seed: int, params: SolveParams) -> Run:
    """The time covers reading, compiling the rules, searching and scoring."""
    compile_kernels()
    started, stop = monotonic(), MaxRuntime(seconds)
    trace = []

    def note(progress: Progress) -> None:
        if progress.improved and progress.legal:
            trace.append((round(monotonic() - started, 2), progress.penalty))

    result = solve(read(), stop, seed, params, on_progress=note)
    taken, peak = monotonic() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    evaluation = result.evaluation
    return Run(
        evaluation.hard, evaluation.penalty, result.bound, taken, trace, result.iterations, peak
    )


def kept(path: Path, measure: Callable[[], bytes]) -> bytes:
    if not path.exists():
        print(f"Measuring {path.parent.name}/{path.stem}", file=sys.stderr)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(measure())
    return path.read_bytes()


def kept_run(path: Path, measure: Callable[[], Run]) -> Run:
    return msgspec.json.decode(kept(path, lambda: msgspec.json.encode(measure())), type=Run)


def own_run(results: Path, case: Case, seconds: float, algorithm: str) -> Run:
    path = results / f"{algorithm}-{seconds:g}s" / f"{case.name}.json"
    return kept_run(path, lambda: timed_run(case.read, seconds, 0, SolveParams(algorithm)))


def peer_run(results: Path, case: Case, seconds: float) -> Run | None:
    """The better of CP-SAT's runs, scored by `evaluate`; None if it found no roster."""
    scenario, runs = case.read(), []
    for workers in PEER_WORKERS:
        command = [
            sys.executable,
            str(Path(__file__).with_name("cpsat_peer.py")),
            str(case.files[0]),
        ]
        command += [f"--seconds={seconds}", f"--workers={workers}"]
        path = results / f"cpsat-{seconds:g}s" / f"{case.name}-{workers}.json"
        found = json.loads(kept(path, lambda: subprocess.check_output(command)))  # noqa: B023
        if found["roster"]:
            rows = {id_: tuple(Cell(shift=c) for c in row) for id_, row in found["roster"].items()}
            scored = evaluate(scenario, Schedule(start=scenario.start, rows=rows))
            if scored.hard:
                raise SystemExit(f"CP-SAT's roster for {case.name} is illegal: the model is wrong.")
            bound = scored.penalty if found["proven"] else None
            runs.append(Run(0, scored.penalty, bound, seconds, found["trace"]))
    return min(runs, key=lambda run: (run.penalty, run.bound is None), default=None)
