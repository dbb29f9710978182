"""What each release has written must open for ever, whole and with the same scores."""

import json
from datetime import date

import msgspec
import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from planning import versions
from planning.models import Roster, Unit
from planning.models.workbench import RosterVersion
from roster_site.backups import restore
from roster_site.backups.archive import open_archive
from solvers.engine.formats import read_problem, write_scenario
from tests.releases.keep_release import RELEASES, format_fields, score, stored_scores
from tests.releases.sample_data import FEED, PASSWORD, TOKEN, kept_models

FOLDERS = sorted(path.parent for path in RELEASES.glob("*/expected.json"))
pytestmark = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)

# A migration that changes or drops a table or a column lists it here, and has a test of its own.
CHANGED = {"planning.unit.stamp"}  # A restore renews it.
GROWING = {"auth.permission", "contenttypes.contenttype"}  # with each new model


def expected(folder, part):
    return json.loads((folder / "expected.json").read_text())[part]


def approximately(scores):
    return {name: pytest.approx(pair) for name, pair in scores.items()}


def test_its_fields_and_their_defaults_are_still_in_the_format(folder):
    then, now = expected(folder, "fields"), json.loads(json.dumps(format_fields()))
    assert {field: now.get(field, "gone") for field in then} == then


def test_its_scenario_files_open(folder):
    for name, scores in expected(folder, "scenarios").items():
        content = (folder / name).read_bytes()
        problem = read_problem([(name, content)])
        assert score(problem.scenario, problem.schedule) == pytest.approx(scores), name
        again = json.loads(write_scenario(problem.scenario, problem.schedule))
        assert again | {"version": 0} == json.loads(content) | {"version": 0}, name


def assert_every_value_is_there(backup):
    models = kept_models()
    with open_archive(backup) as archive:
        for label in archive.manifest.tables.keys() - CHANGED:
            columns = archive.manifest.tables[label].columns
            kept = [column for column in columns if f"{label}.{column}" not in CHANGED]
            then = [[row[columns.index(name)] for name in kept] for row in archive.rows(label)]
            rows = list(models[label]._base_manager.order_by("pk").values_list(*kept))
            now = json.loads(msgspec.json.encode(rows))
            assert (now[: len(then)] if label in GROWING else now) == then, label


def test_its_backup_opens(folder, transactional_db, client, settings, monkeypatch):
    monkeypatch.setattr(Unit, "today", lambda unit: date(2027, 1, 1))  # before the samples
    restore(folder / "backup.zip")
    assert_every_value_is_there(folder / "backup.zip")
    assert stored_scores() == approximately(expected(folder, "backup"))

    assert "BEGIN:VEVENT" in client.get(reverse("calendar_feed", args=[FEED])).text
    listed = client.get(reverse("api:list_rosters"), headers={"Authorization": f"Bearer {TOKEN}"})
    assert listed.status_code == 200
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.PBKDF2PasswordHasher"]
    user = User.objects.get(username="planner")
    assert user.check_password(PASSWORD)
    client.force_login(user)
    for roster in Roster.objects.all():
        for page in ("roster", "roster_board", "roster_log"):
            assert client.get(reverse(page, args=[roster.pk])).status_code == 200, roster.kind

    version = RosterVersion.objects.get()
    assert versions.restore(version.roster, version, user.pk)
