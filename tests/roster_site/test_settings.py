import json
import os
import subprocess
import sys
from runpy import run_path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from celery import Celery
from django.apps import apps
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command
from django.db.migrations.autodetector import MigrationAutodetector
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.state import ProjectState
from django.urls import reverse

from roster_site import cli, startup
from roster_site.secret_key import kept_secret_key
from tests.data_folders import CHECKOUT

SETTINGS = str(CHECKOUT / "roster_site" / "settings.py")


def manage(folder, *arguments, **environment):
    return subprocess.run(
        [sys.executable, CHECKOUT / "manage.py", *arguments],
        env={**os.environ, "SHIFTLOOM_DATA": str(folder), **environment},
        capture_output=True,
        text=True,
        timeout=60,
    )


def test_the_secret_key_is_kept_in_a_private_file(tmp_path):
    key = kept_secret_key(tmp_path)
    assert len(key) >= 50
    assert kept_secret_key(tmp_path) == key
    assert (tmp_path / "secret_key").stat().st_mode & 0o777 == 0o600


def test_each_installation_has_a_key_of_its_own(tmp_path, settings):
    assert kept_secret_key(tmp_path) != settings.SECRET_KEY


def test_the_environment_chooses_the_database_and_the_broker(monkeypatch):
    monkeypatch.setenv("DATABASE_URL", "sqlite:////data/other.db")
    monkeypatch.setenv("CELERY_BROKER_URL", "memory://")
    found = run_path(SETTINGS)
    chosen = found["DEBUG"], found["DATABASES"]["default"]["NAME"], found["CELERY_BROKER_URL"]
    assert chosen == (False, "/data/other.db", "memory://")


def test_a_broker_of_an_unknown_kind_is_explained(monkeypatch):
    monkeypatch.setattr(startup, "app", Celery(broker="unknown://", set_as_current=False))
    monkeypatch.setattr("os.umask", lambda mask: None)
    for command in ("serve", "worker"):
        with pytest.raises(CommandError, match="CELERY_BROKER_URL must look like"):
            call_command(command)


def test_a_data_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    result = manage(tmp_path / "file" / "data", "serve")
    assert result.returncode == 1
    assert f"The data folder {tmp_path}/file/data cannot be used" in result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize(
    ("variable", "value", "words"),
    [
        ("SHIFTLOOM_URL", "roster.example.org", "SHIFTLOOM_URL must look like"),
        ("SHIFTLOOM_URL", "https://example.org/roster", "with no path"),
        ("SHIFTLOOM_MAX_RUNS", "many", "SHIFTLOOM_MAX_RUNS must be a number from 1 to 1000"),
        ("SHIFTLOOM_KEEP_RUNS_DAYS", "0", "SHIFTLOOM_KEEP_RUNS_DAYS must be a number"),
        ("SHIFTLOOM_SECRET_KEY", "short", "at least 50 characters"),
        ("DATABASE_URL", "unknown://", "DATABASE_URL must look like"),
        ("DATABASE_URL", "mysql://localhost/roster", "DATABASE_URL must look like"),
        ("DATABASE_URL", "postgres://localhost:port/roster", "DATABASE_URL must look like"),
        ("EMAIL_URL", "localhost", "EMAIL_URL must look like"),
        ("EMAIL_URL", "smtp://localhost", "SHIFTLOOM_MAIL_FROM must be the sender"),
    ],
)
def test_a_wrong_setting_is_named(monkeypatch, variable, value, words):
    monkeypatch.setenv(variable, value)
    with pytest.raises(ImproperlyConfigured, match=words):
        run_path(SETTINGS)


def test_mail_is_sent_only_where_it_is_set_up(monkeypatch, settings):
    assert not settings.MAIL_IS_SET_UP
    monkeypatch.setenv("EMAIL_URL", "smtp+tls://roster:p%40ss@localhost:587")
    monkeypatch.setenv("SHIFTLOOM_MAIL_FROM", "roster@example.org")
    found = run_path(SETTINGS)
    names = ("EMAIL_HOST", "EMAIL_PORT", "EMAIL_HOST_PASSWORD", "EMAIL_USE_TLS", "MAIL_IS_SET_UP")
    assert [found[name] for name in names] == ["localhost", 587, "p@ss", True, True]
    assert found["EMAIL_BACKEND"] == "django.core.mail.backends.smtp.EmailBackend"


def test_the_engine_commands_need_no_database(tmp_path):
    result = manage(tmp_path / "data", "example", "sample-ward", DATABASE_URL="nonsense")
    assert json.loads(result.stdout)
    assert not (tmp_path / "data").exists()


def test_ctrl_c_while_a_command_loads_ends_it_quietly(monkeypatch):
    monkeypatch.setattr(cli, "execute_from_command_line", Mock(side_effect=KeyboardInterrupt))
    monkeypatch.setattr("sys.argv", ["manage.py", "backup"])
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "")  # so that it is put back
    with pytest.raises(SystemExit, match="130"):
        cli.main()


def test_the_migrations_match_the_models():
    loader = MigrationLoader(None)
    detector = MigrationAutodetector(loader.project_state(), ProjectState.from_apps(apps))
    assert detector.changes(loader.graph) == {}


@pytest.mark.parametrize("ready", [True, False])
def test_pages_say_when_the_optimiser_is_being_compiled(signed_in_client, monkeypatch, ready):
    engine = SimpleNamespace(kernels_ready=lambda: ready)
    monkeypatch.setattr("solvers.context_processors.engine", engine)
    assert ("being compiled" in signed_in_client.get(reverse("home")).text) is not ready
