"""Plots how the gap to the best known value falls with time, ours beside CP-SAT's."""

from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.cases import Case
from benchmarks.runs import Run

COLUMNS = 6
LAST_SECOND = 65  # A run that ends early is drawn on to here, so that its line shows.


def plot(ours: dict[Case, Run], peers: dict[Case, Run | None], path: Path) -> None:
    rows = -(-len(ours) // COLUMNS)
    figure = Figure((13, 2 * rows), layout="constrained")
    charts = figure.subplots(rows, COLUMNS, sharex=True, sharey=True, squeeze=False).ravel()
    for chart, case in zip(charts, ours, strict=False):
        for label, run, style in (
            ("Shiftloom", ours[case], "C0-"),
            ("CP-SAT", peers[case], "C1--"),
        ):
            if run and run.trace:
                points = [*run.trace, (LAST_SECOND, run.penalty)]
                gaps = [100 * (penalty / case.best - 1) for _, penalty in points]
                chart.plot(
                    [at for at, _ in points], gaps, style, drawstyle="steps-post", label=label
                )
        chart.set(xscale="log", xlim=(0.1, LAST_SECOND), title=case.name)
        chart.set_yscale("symlog", linthresh=1)
        chart.set_ylim(-0.2, 2000)
        chart.set_xticks([0.1, 1, 10, 60], ["0.1", "1", "10", "60"])
        chart.set_yticks([0, 1, 10, 100, 1000], ["0", "1", "10", "100", "1000"])
        chart.grid(alpha=0.3)
    charts[0].legend()
    figure.supxlabel("Seconds")
    figure.supylabel("Above the best known value (%)")
    figure.savefig(path, dpi=90)
