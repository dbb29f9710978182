"""What each release has written must open for ever, with the same scores."""

import gzip
import json

import pytest
from django.contrib.auth.models import User

from planning.board import Board
from planning.models import Roster
from planning.revisions import contents
from roster_site.backups import restore
from solvers.engine.formats import read_problem
from tests.releases.keep_release import PASSWORD, RELEASES, score

FOLDERS = sorted(path.parent for path in RELEASES.glob("*/scores.json"))
pytestmark = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)


def scores(folder):
    return json.loads((folder / "scores.json").read_text())


def test_its_scenario_files_open(folder):
    for name, expected in scores(folder)["scenarios"].items():
        content = (folder / name).read_bytes()
        content = gzip.decompress(content) if name.endswith(".gz") else content
        problem = read_problem([("scenario.json", content)])
        assert score(problem.scenario, problem.schedule) == pytest.approx(expected), name


def test_its_backup_opens(folder, transactional_db, client, settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.PBKDF2PasswordHasher"]
    restore(folder / "backup.zip")
    user = User.objects.get(username="planner")
    assert user.check_password(PASSWORD)
    client.force_login(user)
    for key, expected in scores(folder)["rosters"].items():
        roster = Roster.objects.get(pk=key)
        board = Board.of(roster)
        assert score(board.scenario, board.schedule) == pytest.approx(expected), roster.kind
        assert score(*contents(roster.approvals.get())) == pytest.approx(expected), roster.kind
        assert client.get(roster.get_absolute_url()).status_code == 200
