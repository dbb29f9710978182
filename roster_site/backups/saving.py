"""Writes a backup: the database at one moment, without holding up those who write to it."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile
from zipfile import ZIP_DEFLATED, ZipFile

import msgspec
from django.conf import settings
from django.db import connection, transaction
from django.db.models import Model
from django.utils import timezone

from roster_site.backups import schema
from roster_site.backups.archive import (
    FORMAT,
    MANIFEST,
    VERSION,
    BackupError,
    Manifest,
    Table,
    is_backup,
)

KEPT_PER_REASON = 5  # of the backups that are made unasked
ROWS_AT_ONCE = 100  # few, as one row can hold a whole scenario


def dated_name(stem: str = "shiftloom") -> str:
    return f"{stem}-{timezone.now():%Y-%m-%d-%H%M%S}.zip"


def back_up(path: Path) -> Manifest:
    """The file appears whole or not at all, and only its owner can read it."""
    if path.exists() and not (path.is_file() and is_backup(path)):
        raise BackupError(f"{path} is there already and is no backup, so it is left alone.")
    try:
        with NamedTemporaryFile(dir=path.parent, prefix=".unfinished-", delete=False) as draft:
            try:
                with ZipFile(draft, "w", ZIP_DEFLATED) as file:
                    manifest = _write(file)
                draft.flush()
                os.fsync(draft.fileno())
                os.replace(draft.name, path)
            finally:
                Path(draft.name).unlink(missing_ok=True)
    except OSError as error:
        raise BackupError(f"The backup {path} cannot be written ({error.strerror}).") from error
    return manifest


def back_up_before(reason: str, spare: Path | None = None) -> Path:
    """Deletes the oldest that were made for this reason, but never `spare`."""
    folder: Path = settings.DATA_FOLDER / "backups"
    folder.mkdir(exist_ok=True)
    while (path := folder / dated_name(f"before-{reason}")).exists():
        time.sleep(0.2)  # The one of this second may be the very backup that is being restored.
    back_up(path)
    for old in sorted(folder.glob(f"before-{reason}-*.zip"))[:-KEPT_PER_REASON]:
        if not (spare and old.samefile(spare)):
            old.unlink()
    return path


def _write(file: ZipFile) -> Manifest:
    with _one_moment():
        migrations = schema.applied_migrations()
        if not migrations:
            raise BackupError("There is nothing to back up: Shiftloom has not used this database.")
        tables = {
            label: _write_table(file, label, model)
            for label, model in sorted(schema.models_after(migrations).items())
            if label not in schema.FLEETING
        }
    manifest = Manifest(FORMAT, VERSION, timezone.now(), migrations, tables)
    file.writestr(MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)))
    return manifest


def _write_table(file: ZipFile, label: str, model: type[Model]) -> Table:
    columns = [field.attname for field in schema.stored_fields(model)]
    rows, count = model._base_manager.order_by("pk").values_list(*columns), 0
    with file.open(f"{label}.jsonl", "w", force_zip64=True) as lines:
        for row in rows.iterator(ROWS_AT_ONCE):
            lines.write(msgspec.json.encode(row) + b"\n")
            count += 1
    return Table(columns, count, schema.last_id(model))


@contextmanager
def _one_moment() -> Iterator[None]:
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("BEGIN DEFERRED")  # `atomic` would take the lock for writing
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
        else:
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                yield
