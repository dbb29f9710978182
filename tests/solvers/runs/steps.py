"""Takes a run through its steps in the test's own process."""

from solvers import engine
from solvers.models import Part, Run, Worker
from solvers.tasks import optimise


def carry_out(run):
    optimise(run.pk)
    run.refresh_from_db()
    return run


def add_workers(*names, cores=1, kinds=("shifts",)):
    return [Worker.objects.create(name=name, cores=cores, kinds=list(kinds)) for name in names]


def planned_run(groups=0, searches=1, seconds=100, **fields):
    """As it is when its planning has ended, with a fifth of the time for a last pass."""
    run = Run.objects.create(seconds=seconds, state="running", **fields)
    share = 0.2 if groups else 1
    for number in range(groups):
        run.parts.create(stage=Part.Stage.GROUP, number=number, weight=(1 - share) / groups)
    for number in range(searches):
        run.parts.create(stage=Part.Stage.WHOLE, number=number, weight=share / searches)
    return run


def on_first_roster(monkeypatch, action):
    """Has the real search call `action` once its first roster is recorded."""
    solve, pending = engine.solve, [action]

    def solve_and_act(*args, on_progress, **options):
        def report(progress):
            on_progress(progress)
            if pending:
                pending.pop()()

        return solve(*args, on_progress=report, **options)

    monkeypatch.setattr(engine, "solve", solve_and_act)
