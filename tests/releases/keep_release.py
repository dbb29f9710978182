"""Keeps a backup and a scenario file of each kind as this version writes them.

Run `python -m tests.releases.keep_release` for each release, and commit the folder that it makes.
The folders of earlier releases never change: `test_open_releases.py` opens them all.
"""

import json
import shutil
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory

import msgspec
from django.core.management import call_command
from msgspec.structs import replace

from solvers import engine
from solvers.engine.formats import write_scenario
from solvers.engine.formats.scenario_file import ScenarioFile
from tests.data_folders import CHECKOUT, link_kernel_cache
from tests.served_site import ServedSite

RELEASES = Path(__file__).parent


def score(scenario, schedule):
    evaluation = engine.evaluate(scenario, schedule)
    return [evaluation.hard, evaluation.penalty]


def format_fields():
    """Each field of each record and rule of a scenario file, with its default if it has one."""
    records = msgspec.json.schema(ScenarioFile)["$defs"]
    return {
        f"{name}.{field}": about.get("default", "required")
        for name, record in records.items()
        for field, about in record["properties"].items()
    }


def stored_scores():
    """Of every scenario and schedule that the database holds."""
    from planning.board import Board
    from planning.models import ApprovedRevision, Roster
    from planning.revisions import contents
    from solvers.models import Run

    boards = map(Board.of, Roster.objects.all())
    return {
        **{f"roster {it.roster.pk}": score(it.scenario, it.schedule) for it in boards},
        **{f"revision {it.pk}": score(*contents(it)) for it in ApprovedRevision.objects.all()},
        **{f"run {it.pk}": score(it.scenario, it.best) for it in Run.objects.all()},
    }


def write_release(folder):
    """Inside a new installation."""
    from roster_site.backups import back_up
    from tests.releases.sample_data import PLAIN_KINDS, fill, unsearched

    scores = {}

    def solve_and_keep(scenario):
        schedule = unsearched(scenario)
        if scenario.kind not in PLAIN_KINDS:
            # Under random hard rules, the best roster would be nearly empty.
            soft = replace(scenario, rules=tuple(rule for rule in scenario.rules if not rule.hard))
            stop, params = engine.MaxIterations(2000), engine.SolveParams(workers=1)
            schedule = engine.solve(soft, stop, params=params).schedule
        (folder / f"{scenario.kind}.json").write_bytes(write_scenario(scenario, schedule))
        scores[f"{scenario.kind}.json"] = score(scenario, schedule)
        return schedule

    call_command("migrate", verbosity=0)
    fill(solve_and_keep)
    back_up(folder / "backup.zip")
    expected = {"scenarios": scores, "backup": stored_scores(), "fields": format_fields()}
    (folder / "expected.json").write_text(json.dumps(expected, indent=1) + "\n")


def keep(folder):
    with TemporaryDirectory() as data:
        link_kernel_cache(data)
        draft = Path(data) / "release"
        draft.mkdir()
        site = ServedSite(Path(data), DATABASE_URL="", CELERY_BROKER_URL="", NUMBA_BOUNDSCHECK="1")
        try:
            site.call(write_release, draft)
        finally:
            site.stop()
        shutil.rmtree(folder, ignore_errors=True)
        shutil.move(draft, folder)


if __name__ == "__main__":
    from tests.releases import keep_release  # by the name under which the installation finds it

    version = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]["version"]
    keep_release.keep(RELEASES / version)
    print(f"Wrote {RELEASES / version}")
