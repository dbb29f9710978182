"""What `serve`, `worker` and `restore` see to before they begin."""

import os
import re
import socket
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management.base import CommandError
from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor

from roster_site.celery import app


def check_broker() -> None:
    """One that is down may come back, but one without a driver would only make the worker die."""
    try:
        app.connection_for_write().get_transport_cls()
    except (AttributeError, ImportError, KeyError, ValueError) as error:
        raise CommandError(
            "CELERY_BROKER_URL must look like redis://localhost:6379/0, and its driver must be "
            "installed: pip install 'celery[redis]'"
        ) from error


@contextmanager
def database_errors() -> Iterator[None]:
    try:
        yield
    except Error as error:
        raise CommandError(f"The database cannot be used: {str(error).splitlines()[0]}") from error


def needs_migrating() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def own_name() -> str:
    """One that no other process has, and that a queue can have too."""
    return re.sub(r"[^\w.-]", "-", f"{socket.gethostname()[:80]}-{os.getpid()}", flags=re.ASCII)
