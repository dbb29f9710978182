"""Puts a backup in the place of all that the database holds, in one transaction."""

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.apps import apps
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction
from django.db.models import Field, JSONField, Model
from django.utils import timezone
from msgspec import DecodeError

from planning.models import Unit
from roster_site.backups import schema
from roster_site.backups.archive import Archive, BackupError, Manifest, open_archive
from roster_site.backups.saving import ROWS_AT_ONCE, back_up_before
from roster_site.startup import needs_migrating
from roster_site.supervisor import MANAGE, child_environment
from solvers.models import Run

INTERRUPTED = "This run was going when the backup was made. Press Optimise to try again."
WORKERS = "solvers.worker"  # Those that are running still are afterwards.


def restore(path: Path, replace: bool = False) -> tuple[Manifest, Path | None]:
    """Returns what the backup says of itself, and the backup of what it has replaced."""
    with open_archive(path) as archive:
        manifest = archive.manifest
        schema.check_known(manifest.migrations, path)
        archive.verify()
        in_use = _is_in_use()
        if in_use and not replace:
            raise BackupError(
                "This database is in use. To replace everything in it, add --replace; "
                "it is then backed up first."
            )
        replaced = back_up_before("restoring", spare=path) if in_use else None
        if needs_migrating():
            call_command("migrate", interactive=False, verbosity=0)
        with _up_to_date(archive, path) as current, transaction.atomic():
            load(current)
            _settle()
    return manifest, replaced


def load(archive: Archive) -> None:
    """Into a database that has the backup's own migrations, within a transaction."""
    models = schema.models_after(archive.manifest.migrations)
    tables = [model._meta.db_table for label, model in models.items() if label != WORKERS]
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), tables))
    label = ""
    try:
        for label, model in models.items():
            if label not in schema.FLEETING:
                _load_table(archive, label, model)
        label = "references between rows"
        connection.check_constraints()
    except DecodeError:
        raise  # `open_archive` says that the file is damaged.
    except (
        DataError,
        IntegrityError,
        ValidationError,
        OverflowError,
        TypeError,
        ValueError,
    ) as error:
        cause = str(error).splitlines()[0]
        raise BackupError(f"The backup does not fit the database ({label}: {cause}).") from error


def _load_table(archive: Archive, label: str, model: type[Model]) -> None:
    table, quote = archive.manifest.tables[label], connection.ops.quote_name
    by_name = {field.attname: field for field in schema.stored_fields(model)}
    if set(table.columns) != set(by_name):
        raise ValueError(f"its columns differ in {sorted(set(table.columns) ^ set(by_name))}")
    fields = [by_name[column] for column in table.columns]
    columns = ", ".join(quote(field.column or "") for field in fields)
    marks = ", ".join(["%s"] * len(fields))
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({marks})"
    rows = (
        [_stored(*pair) for pair in zip(fields, row, strict=True)] for row in archive.rows(label)
    )
    with connection.cursor() as cursor:
        while some := list(islice(rows, ROWS_AT_ONCE)):
            cursor.executemany(insert, some)
    schema.reserve_ids(model, table.last_id)


def _stored(field: "Field[Any, Any]", value: Any) -> Any:
    if value is None and (field.null or not isinstance(field, JSONField)):
        return None
    return field.get_db_prep_value(field.to_python(value), connection)


def _is_in_use() -> bool:
    schema.applied_migrations()  # refuses the database of a newer version
    tables = connection.introspection.table_names()
    models = (apps.get_model(settings.AUTH_USER_MODEL), Unit)
    return any(model._meta.db_table in tables and model._base_manager.exists() for model in models)


@contextmanager
def _up_to_date(archive: Archive, path: Path) -> Iterator[Archive]:
    """An older backup goes through the later migrations first, in a database of its own."""
    if sorted(archive.manifest.migrations) == schema.applied_migrations():
        yield archive
        return
    with TemporaryDirectory(dir=settings.DATA_FOLDER) as folder:
        upgraded = Path(folder) / "upgraded.zip"
        scratch = {"SHIFTLOOM_DATA": folder, "DATABASE_URL": ""}
        result = subprocess.run(
            [*MANAGE, "restore", str(path.resolve()), "--upgrade-to", str(upgraded)],
            env=child_environment() | scratch,
            capture_output=True,
            text=True,
        )
        if result.returncode:
            cause = result.stderr.strip().rpartition("\n")[2].removeprefix("CommandError: ")
            raise BackupError(f"{path} could not be brought up to date: {cause}")
        with open_archive(upgraded) as current:
            yield current


def _settle() -> None:
    active = Run.objects.filter(state__in=Run.ACTIVE_STATES)
    active.update(state=Run.State.FAILED, message=INTERRUPTED, finished_at=timezone.now())
    # Revisions have gone back, so what a running site has cached about them is wrong.
    for unit in list(Unit.objects.only("pk")):
        unit.touch()
