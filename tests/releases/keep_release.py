"""Keeps a backup and a scenario file of each kind as this version writes them.

Run `python -m tests.releases.keep_release` for each release, and commit the folder that it makes.
The folders of earlier releases never change: `test_open_releases.py` opens them all.
"""

import gzip
import json
import shutil
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory

from solvers import engine
from solvers.engine.examples import EXAMPLES
from solvers.engine.formats import write_scenario
from tests.data_folders import CHECKOUT
from tests.served_site import ServedSite

RELEASES = Path(__file__).parent
LARGEST_UNPACKED = 100_000  # bytes
PASSWORD = "a long password"


def smallest_examples():
    scenarios = [example.build(0) for example in EXAMPLES.values()]
    scenarios.sort(key=lambda scenario: -len(write_scenario(scenario)))
    return {scenario.kind: scenario for scenario in scenarios}


def score(scenario, schedule):
    evaluation = engine.evaluate(scenario, schedule)
    return [evaluation.hard, evaluation.penalty]


def add_units(rosters):
    """Inside the installation: an account, and for each kind a roster, approved and reopened."""
    from django.contrib.auth.models import User

    from planning import changes
    from planning.board import Board
    from planning.importing import import_scenario
    from planning.models import Roster

    user = User.objects.create_superuser("planner", password=PASSWORD)
    for scenario, schedule in rosters:
        roster = import_scenario(scenario, schedule)
        roster.unit.memberships.create(user=user, role="planner")
        changes.approve(roster, roster.revision, 10**6, user.pk)
        changes.reopen(roster, user.pk)
        changes.rename(roster, "Sample draft", user.pk)
    boards = {roster.pk: Board.of(roster) for roster in Roster.objects.all()}
    return {key: score(board.scenario, board.schedule) for key, board in boards.items()}


def keep(folder):
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    rosters, scores = [], {}
    for kind, scenario in smallest_examples().items():
        engine.compile_kernels(kind)
        schedule = engine.solve(scenario, engine.MaxRuntime(3)).schedule
        name, content = f"{kind}.json", write_scenario(scenario, schedule)
        if len(content) > LARGEST_UNPACKED:
            name, content = f"{name}.gz", gzip.compress(content)
        (folder / name).write_bytes(content)
        rosters.append((scenario, schedule))
        scores[name] = score(scenario, schedule)
    with TemporaryDirectory() as data:
        site = ServedSite(Path(data), DATABASE_URL="")
        try:
            site.manage("migrate").check_returncode()
            expected = {"scenarios": scores, "rosters": site.call(add_units, rosters)}
            site.manage("backup", folder / "backup.zip").check_returncode()
        finally:
            site.stop()
    (folder / "scores.json").write_text(json.dumps(expected, indent=2) + "\n")


if __name__ == "__main__":
    from tests.releases import keep_release  # by the name under which the installation finds it

    version = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]["version"]
    keep_release.keep(RELEASES / version)
    print(f"Wrote {RELEASES / version}")
