"""PostgreSQL and Redis on spare loopback ports, with their data in temporary folders."""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import tempfile
from importlib.util import find_spec
from pathlib import Path
from uuid import uuid4

from tests.served_site import wait_for


def postgres_programs():
    """Debian keeps them off the PATH."""
    found = [shutil.which("initdb"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))]
    return next((Path(path).resolve().parent for path in found if path), None)


def missing():
    """What would have to be installed first; empty if nothing."""
    needs = {
        "PostgreSQL": postgres_programs(),
        "Redis": shutil.which("redis-server"),
        "psycopg": find_spec("psycopg"),
        "redis-py": find_spec("redis"),
    }
    return ", ".join(name for name, found in needs.items() if not found)


class Server:
    ending = signal.SIGTERM

    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="shiftloom-server-"))
        self.account = {}
        self.process = None
        with socket.create_server(("127.0.0.1", 0)) as spare:
            self.port = spare.getsockname()[1]

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *error):
        self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        log = self.folder / "log"
        with log.open("w") as output:
            self.process = subprocess.Popen(
                self.command(), cwd=self.folder, stdout=output, stderr=output, **self.account
            )
        wait_for(lambda: self.process.poll() is not None or self.ready in log.read_text(), 60)
        assert self.process.poll() is None, log.read_text()

    def stop(self):
        if self.process and self.process.poll() is None:
            self.process.send_signal(self.ending)
            self.process.wait(30)


class Postgres(Server):
    """Unless `durable`, it does not wait for the disk, which only a power cut would show."""

    ready = "ready to accept connections"
    ending = signal.SIGINT  # does not wait for its clients

    def __init__(self, durable=False):
        super().__init__()
        self.durable = durable
        if os.geteuid() == 0:  # It refuses to run as root.
            nobody = pwd.getpwnam("nobody")
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
            self.account = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        options = ["--username=shiftloom", "--auth=trust", "--encoding=UTF8", "--no-locale"]
        subprocess.run(
            [postgres_programs() / "initdb", "--no-sync", *options, "data"],
            cwd=self.folder,
            check=True,
            stdout=subprocess.DEVNULL,
            **self.account,
        )
        self.url = f"postgres://shiftloom@127.0.0.1:{self.port}/postgres"

    def command(self):
        place = ["-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        return [postgres_programs() / "postgres", *place, *([] if self.durable else ["-F"])]


class Redis(Server):
    """It keeps nothing over a restart."""

    ready = "Ready to accept connections"

    def command(self):
        return ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]

    @property
    def url(self):
        return f"redis://127.0.0.1:{self.port}/0"


def new_database(url):
    """The address of an empty database on the server of `url`."""
    import psycopg

    name = f"site_{uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
    return f"{url.rpartition('/')[0]}/{name}"
