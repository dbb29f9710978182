import errno
import os
import signal
import socket
import time
from argparse import ArgumentParser
from contextlib import ExitStack, closing
from threading import Thread
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.core.wsgi import get_wsgi_application
from django.db import connection
from filelock import AcquireReturnProxy, FileLock, Timeout
from waitress import create_server

from roster_site import startup
from roster_site.backups import BackupError, back_up_before
from roster_site.backups.schema import applied_migrations
from roster_site.pruning import start_pruning
from roster_site.sign_in import first_account_token
from roster_site.supervisor import Supervisor
from solvers import engine
from solvers.recovery import Watch

LOOPBACK = ("127.0.0.1", "localhost", "::1")
SECONDS_BETWEEN_CHECKS = 0.5


class Command(BaseCommand):
    help = "Start the site and its worker. Ctrl-C ends both."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 for any free")
        parser.add_argument("--host", default=LOOPBACK[0], help="to listen on; default %(default)s")
        parser.add_argument("--no-worker", action="store_true", help="leave runs to `worker`")

    def handle(self, *args: Any, host: str, port: int, no_worker: bool, **options: Any) -> None:
        os.umask(0o077)  # the database holds passwords and pay
        startup.check_broker()
        self.stopping = False
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # nohup
                signal.signal(number, self._stop)
        with _listen(host, port) as listener, _lock_data_folder(), ExitStack() as stack:
            backup = _migrate()
            supervisor = None if no_worker else stack.enter_context(closing(Supervisor()))
            server = create_server(get_wsgi_application(), sockets=[listener], **_server_options())
            startup.tune_for_threads()
            Thread(target=server.run, name="site", daemon=True).start()
            self._announce(listener, backup, compiles=not no_worker)
            start_pruning()
            watch = Watch()
            while not self.stopping:
                if supervisor:
                    supervisor.check()
                watch.check()
                time.sleep(SECONDS_BETWEEN_CHECKS)
            server.task_dispatcher.shutdown()  # lets the requests under way finish

    def _stop(self, *signal_and_frame: object) -> None:
        self.stopping = True

    def _announce(self, listener: socket.socket, backup: str, compiles: bool) -> None:
        host, port = listener.getsockname()[:2]
        host = f"[{host}]" if ":" in host else host
        self.stdout.write(f"Shiftloom is at http://{host}:{port}/ (Ctrl-C ends it)")
        if settings.SITE_URL:
            self.stdout.write(f"Its users reach it at {settings.SITE_URL}/")
        self.stdout.write(f"Its data is in {settings.DATA_FOLDER}")
        if (token := first_account_token()) and not User.objects.exists():
            self.stdout.write(f"Creating the first account needs this token: {token}")
        if backup:
            self.stdout.write(f"The database was brought up to date. As it was before: {backup}")
        if compiles and not engine.kernels_ready():
            self.stdout.write("The optimiser is being compiled, once. Pages work meanwhile.")
        self.stdout.flush()


def _server_options() -> dict[str, Any]:
    options: dict[str, Any] = {"threads": 8, "max_request_body_size": settings.MAX_REQUEST_BYTES}
    options |= {"connection_limit": 500, "asyncore_use_poll": True}
    if settings.SITE_URL:
        options["trusted_proxy"] = settings.TRUSTED_PROXY
        options["trusted_proxy_headers"] = {"x-forwarded-for", "x-forwarded-proto"}
    return options


def _listen(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise CommandError(f"The port must be between 0 and 65535, not {port}.", returncode=2)
    if host not in LOOPBACK and not settings.SITE_URL:
        raise CommandError(
            "To answer other machines, set SHIFTLOOM_URL to the address that they use, "
            "such as https://roster.example.org.",
            returncode=2,
        )
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except OSError as error:
        problem = f"cannot be opened on {host} ({error.strerror})"
        if error.errno == errno.EADDRINUSE:
            problem = "is already in use"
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


def _migrate() -> str:
    """Returns the backup that was made first, if there was reason for one."""
    with startup.database_errors():
        try:
            is_new = not applied_migrations()
            if not startup.needs_migrating():
                return ""
            backup = "" if is_new or connection.vendor != "sqlite" else back_up_before("migrating")
        except BackupError as error:
            raise CommandError(f"{error} The database was left as it is.") from error
        call_command("migrate", interactive=False, verbosity=0)
        return str(backup)
