import os
import time
from datetime import timedelta

from axes.models import AccessAttempt
from django.contrib.sessions.models import Session
from django.utils import timezone
from filelock import FileLock

from planning.models import Unit
from planning.models.people import Invitation
from planning.models.sheets import SheetUpload
from roster_site.pruning import RUNS_AT_ONCE, prune_rows
from solvers.engine import kernel_cache
from solvers.models import Run, Worker


def test_rows_are_kept_for_their_time_and_no_longer(user, settings):
    unit, now, margin = Unit.objects.create(name="Ward"), timezone.now(), timedelta(hours=1)
    ages = {
        (Session, "expire_date"): (0, lambda key: {"pk": key, "expire_date": now}),
        (Invitation, "created_at"): (14, lambda key: {"unit": unit, "digest": key}),
        (AccessAttempt, "attempt_time"): (1, lambda k: {"username": k, "failures_since_start": 1}),
        (SheetUpload, "created_at"): (1, lambda key: {"unit": unit, "user": user}),
        (Worker, "seen_at"): (1, lambda key: {"name": key}),
        (Run, "finished_at"): (settings.KEEP_RUNS_DAYS, lambda key: {"seconds": 1}),
    }
    kept = {}
    for (model, field), (days, fields) in ages.items():
        for number in range(RUNS_AT_ONCE + 1):
            model.objects.create(**fields(str(number)))
        model.objects.update(**{field: now - timedelta(days) - margin})
        kept[model] = [model.objects.create(**fields("kept"))]
        model.objects.filter(pk=kept[model][0].pk).update(**{field: now - timedelta(days) + margin})
    kept[Run].append(Run.objects.create(seconds=1, created_at=now - timedelta(99)))  # not finished
    prune_rows()
    assert {model: list(model.objects.order_by("pk")) for model in kept} == kept


def test_kernels_go_only_when_no_version_has_used_them_for_long(tmp_path, monkeypatch):
    def folder_of(kind="shifts"):
        return tmp_path / f"{kind}-{'0' * 16}"

    monkeypatch.setattr(kernel_cache, "cache_folder", folder_of)
    own, unused, recent, compiling = (tmp_path / f"shifts-{digit * 16}" for digit in "0123")
    days_unused = {own: 99, unused: 31, recent: 29, compiling: 99, tmp_path / "my-notes": 99}
    with FileLock(compiling / "lock"):
        for folder, days in days_unused.items():
            folder.mkdir(exist_ok=True)
            (folder / "ready").touch()
            os.utime(folder, (0, time.time() - days * 24 * 60 * 60))
        kernel_cache.prune_kernels()
    assert set(tmp_path.iterdir()) == set(days_unused) - {unused}
    assert all((folder / "ready").exists() for folder in tmp_path.iterdir())
