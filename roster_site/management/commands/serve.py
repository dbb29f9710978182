import errno
import os
import signal
import socket
import time
from argparse import ArgumentParser
from contextlib import closing
from threading import Thread
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.core.wsgi import get_wsgi_application
from django.db import DatabaseError
from filelock import AcquireReturnProxy, FileLock, Timeout
from waitress import create_server

from roster_site.celery import app
from roster_site.supervisor import Supervisor
from solvers import engine

HOST = "127.0.0.1"


class Command(BaseCommand):
    help = "Start the site and its worker. Ctrl-C ends both."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 for any free")

    def handle(self, *args: Any, port: int, **options: Any) -> None:
        os.umask(0o077)  # the database holds passwords and pay
        _check_broker()
        self.stopping = False
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # nohup
                signal.signal(number, self._stop)
        with _listen(port) as listener, _lock_data_folder():
            _migrate()
            with closing(Supervisor()) as supervisor:
                server = create_server(get_wsgi_application(), sockets=[listener], threads=8)
                Thread(target=server.run, name="site", daemon=True).start()
                self._announce(listener.getsockname()[1])
                while not self.stopping:
                    supervisor.check()
                    time.sleep(0.5)
                server.task_dispatcher.shutdown()  # lets the requests under way finish

    def _stop(self, *signal_and_frame: object) -> None:
        self.stopping = True

    def _announce(self, port: int) -> None:
        self.stdout.write(f"Shiftloom is at http://{HOST}:{port}/ (Ctrl-C ends it)")
        self.stdout.write(f"Its data is in {settings.DATA_FOLDER}")
        if not engine.kernels_ready():
            self.stdout.write("The optimiser is being compiled, once. Pages work meanwhile.")
        self.stdout.flush()


def _check_broker() -> None:
    """One that is down may come back, but one without a driver would only make the worker die."""
    try:
        app.connection_for_write().get_transport_cls()
    except (AttributeError, ImportError, KeyError, ValueError) as error:
        raise CommandError(
            "CELERY_BROKER_URL must look like redis://localhost:6379/0, and its driver must be "
            "installed: pip install 'celery[redis]'"
        ) from error


def _listen(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise CommandError(f"The port must be between 0 and 65535, not {port}.", returncode=2)
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        problem = "is already in use" if error.errno == errno.EADDRINUSE else "cannot be opened"
        raise CommandError(
            f"Port {port} {problem}. Choose another with `serve --port N` or `make run PORT=N`."
        ) from error


def _lock_data_folder() -> AcquireReturnProxy:
    """A second `serve` would take the runs of the first for abandoned."""
    try:
        return FileLock(settings.DATA_FOLDER / "serve.lock").acquire(blocking=False)
    except Timeout as error:
        raise CommandError(
            f"Shiftloom is already running on the data in {settings.DATA_FOLDER}. "
            "End that one, or set SHIFTLOOM_DATA to another folder."
        ) from error


def _migrate() -> None:
    try:
        call_command("migrate", interactive=False, verbosity=0)
    except DatabaseError as error:
        raise CommandError(f"The database cannot be used: {error}") from error
