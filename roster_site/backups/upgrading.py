"""Makes a backup of today's schema from an older one. `restore` runs it on an empty database.

It is a process of its own because a migration's Python code writes to the default database.
"""

from pathlib import Path

from django.core.management import call_command
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from roster_site.backups.archive import BackupError, open_archive
from roster_site.backups.restoring import load
from roster_site.backups.saving import back_up


def upgrade(old: Path, new: Path) -> None:
    if connection.introspection.table_names():
        raise BackupError("A backup is upgraded only in an empty database.")
    with open_archive(old) as archive:
        executor = MigrationExecutor(connection)
        executor.loader = MigrationLoader(connection, replace_migrations=False)
        applied = archive.manifest.migrations
        in_order = executor.migration_plan(executor.loader.graph.leaf_nodes())
        plan = [step for step in in_order if (step[0].app_label, step[0].name) in applied]
        executor.migrate(list(applied), plan)
        with transaction.atomic():
            load(archive)
    call_command("migrate", interactive=False, verbosity=0)
    back_up(new)
