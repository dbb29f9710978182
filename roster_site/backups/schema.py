"""The tables as a given set of migrations leaves them, whatever today's models look like."""

from collections.abc import Iterable
from typing import Any

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import AutoField, Field, Model

from roster_site.backups.archive import made_by_newer

Migrations = list[tuple[str, str]]

# They are about the moment, so a backup leaves them out.
FLEETING = ("sessions.session", "solvers.part", "solvers.worker")


def applied_migrations() -> Migrations:
    loader = MigrationLoader(connection)
    applied = [key for key in loader.applied_migrations if key[0] in loader.migrated_apps]
    check_known(applied, "The database")
    return sorted(applied)


def check_known(migrations: Iterable[tuple[str, str]], what: object) -> None:
    loader = MigrationLoader(None, replace_migrations=False)
    if not set(migrations) <= set(loader.graph.nodes):
        raise made_by_newer(what)


def models_after(migrations: Migrations) -> dict[str, type[Model]]:
    """By label, with the tables of many-to-many fields."""
    loader = MigrationLoader(None, replace_migrations=False)
    models = loader.project_state(list(migrations)).apps.get_models(include_auto_created=True)
    own_table = (model for model in models if model._meta.managed and not model._meta.proxy)
    return {model._meta.label_lower: model for model in own_table}


def stored_fields(model: type[Model]) -> list["Field[Any, Any]"]:
    fields = model._meta.local_fields
    return [field for field in fields if field.concrete and not getattr(field, "generated", False)]


def last_id(model: type[Model]) -> int:
    key, table = model._meta.pk, model._meta.db_table
    if not isinstance(key, AutoField):
        return 0
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s)::regclass)"
            cursor.execute(query, [table, key.column])
        return int(cursor.fetchone()[0] or 0)


def reserve_ids(model: type[Model], last: int) -> None:
    """Sees to it that new rows get ids above `last`, and above all that were given out here."""
    table, last = model._meta.db_table, max(last, last_id(model))
    if not last:
        return
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
        else:
            query = "SELECT setval(pg_get_serial_sequence(%s, %s), %s)"
            cursor.execute(query, [table, model._meta.pk.column, last])
