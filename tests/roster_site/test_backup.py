import io
import json
from concurrent.futures import ThreadPoolExecutor
from zipfile import ZipFile

import pytest
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.db import connection

from planning.importing import import_scenario
from planning.models import Employee, Unit
from roster_site.backups import back_up, saving
from roster_site.backups.restoring import INTERRUPTED
from solvers.models import Run, Worker
from tests.releases.sample_data import fill, kept_models, sample_scenario

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def backup(tmp_path):
    import_scenario(sample_scenario("shifts"))
    call_command("backup", tmp_path / "backup.zip", stdout=io.StringIO())
    return tmp_path / "backup.zip"


def everything():
    """By today's models, so that one which the backup misses shows."""
    return {
        label: [row | {"stamp": None} for row in model._base_manager.order_by("pk").values()]
        for label, model in kept_models().items()
    }


def restore(path, *options):
    call_command("restore", path, *options, stdout=io.StringIO())


def rewritten(path, name, change):
    with ZipFile(path) as file:
        members = {member: file.read(member) for member in file.namelist()}
    members[name] = change(members[name])
    with ZipFile(path, "w") as file:
        for member, content in members.items():
            file.writestr(member, content)
    return path


def in_manifest(**fields):
    return lambda text: json.dumps(json.loads(text) | fields)


def test_a_restore_brings_back_every_row_of_every_model(tmp_path, client, settings):
    unit, backup = fill().unit, tmp_path / "backup.zip"
    client.force_login(User.objects.get(username="planner"))
    Run.objects.update(trace=[[0.25, 1e-9, True]])
    back_up(backup)
    before, stamp = everything(), Unit.objects.get(pk=unit.pk).stamp
    with ZipFile(backup) as file:
        assert set(json.loads(file.read("manifest.json"))["tables"]) == set(before)
    Employee.objects.first().delete()
    later = Unit.objects.create(name="Later")
    restore(backup, "--replace")
    assert everything() == before
    assert Unit.objects.get(pk=unit.pk).stamp != stamp
    assert Unit.objects.create(name="Later still").pk > later.pk
    assert client.get("/").status_code == 302
    assert backup.stat().st_mode & 0o777 == 0o600

    restore(max((settings.DATA_FOLDER / "backups").glob("before-restoring-*")), "--replace")
    assert Unit.objects.filter(name="Later").exists()


def test_a_database_in_use_is_replaced_only_on_request(backup):
    with pytest.raises(CommandError, match="add --replace"):
        restore(backup)


def test_a_restore_ends_the_runs_that_were_going_and_keeps_the_workers(backup):
    Run.objects.create(seconds=1, state="running")
    back_up(backup)
    Worker.objects.create(name="still here")
    restore(backup, "--replace")
    assert Run.objects.values_list("state", "message").get() == ("failed", INTERRUPTED)
    assert Worker.objects.get().name == "still here"


def test_a_backup_shows_one_moment_and_lets_others_write(backup, monkeypatch):
    before, write_table = everything(), saving._write_table

    def delete_someone():
        Employee.objects.first().delete()
        connection.close()

    def write_between_changes(file, label, model):
        if label == "planning.contract":
            with ThreadPoolExecutor() as pool:
                pool.submit(delete_someone).result()
        return write_table(file, label, model)

    with monkeypatch.context() as patch:
        patch.setattr(saving, "_write_table", write_between_changes)
        back_up(backup)
    assert everything() != before
    restore(backup, "--replace")
    assert everything() == before


def test_a_bad_backup_is_named_and_changes_nothing(backup):
    before, whole = everything(), backup.read_bytes()
    newer = in_manifest(migrations=[["planning", "9999_later"]])
    for name, change, words in [
        ("manifest.json", in_manifest(version=2), "newer Shiftloom"),
        ("manifest.json", newer, "newer Shiftloom"),
        ("manifest.json", lambda text: b"[]", "not a backup"),
        ("manifest.json", in_manifest(migrations=[]), "lists no tables"),
        ("planning.rule.jsonl", lambda text: text.partition(b"\n")[2], "rows instead of"),
        ("planning.rule.jsonl", lambda text: text[:-9], "is damaged"),
        ("planning.unit.jsonl", lambda text: b"[99" + text[1:], "references between rows"),
    ]:
        backup.write_bytes(whole)
        with pytest.raises(CommandError, match=f"{words}.*Nothing was restored"):
            restore(rewritten(backup, name, change), "--replace")
    backup.write_bytes(whole[: len(whole) // 2])
    for path, words in [(backup, "is damaged"), (backup.with_name("none"), "cannot be read")]:
        with pytest.raises(CommandError, match=words):
            restore(path, "--replace")
    assert everything() == before


def test_a_restore_costs_no_earlier_backup_that_is_still_needed(backup, settings, tmp_path):
    settings.DATA_FOLDER = tmp_path
    (tmp_path / "backups").mkdir()
    earlier = [tmp_path / "backups" / f"before-restoring-{year}.zip" for year in range(2001, 2007)]
    for path in earlier:
        path.write_bytes(backup.read_bytes())
    backup.write_bytes(backup.read_bytes().replace(b"planning.rule.", b"planning.rulE.", 1))
    with pytest.raises(CommandError, match="jsonl has changed"):
        restore(backup, "--replace")
    assert sorted((tmp_path / "backups").iterdir()) == earlier
    restore(earlier[0], "--replace")
    assert [path for path in earlier if not path.exists()] == [earlier[1]]


def test_a_backup_never_takes_the_place_of_another_file(tmp_path):
    (tmp_path / "notes").write_text("kept")
    for path, words in [("notes", "is no backup"), ("no/folder", "cannot be written")]:
        with pytest.raises(CommandError, match=words):
            call_command("backup", tmp_path / path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]
