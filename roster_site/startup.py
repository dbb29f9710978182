"""What `serve`, `worker` and `restore` see to before they begin."""

import gc
import os
import re
import socket
import sys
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


def tune_for_threads() -> None:
    # With Python's 5 ms, a busy thread would hold up each query of another for that long.
    sys.setswitchinterval(0.001)
    # Every thread waits during a collection, and scenarios are many objects that form no cycles.
    gc.freeze()
    gc.set_threshold(50_000, 20, 20)
