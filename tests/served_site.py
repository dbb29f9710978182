"""An installation of real processes, for the tests that need the server and its workers."""

import os
import pickle
import re
import subprocess
import sys
import time
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

from tests.data_folders import CHECKOUT

MANAGE = [sys.executable, CHECKOUT / "manage.py"]


def wait_for(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Still waiting after {seconds} s"
        time.sleep(0.05)
    return value


def end(process):
    process.terminate()
    try:
        process.wait(20)
    finally:
        process.kill()


class ServedSite:
    """`url` has no slash at its end. `log` is what the server and the workers have printed."""

    def __init__(self, data_folder, **environment):
        self.data_folder = data_folder
        self.environment = {
            **os.environ,
            "SHIFTLOOM_DATA": str(data_folder),
            "DJANGO_SETTINGS_MODULE": "roster_site.settings",
            **environment,
        }
        self.environment.pop("DJANGO_ALLOW_ASYNC_UNSAFE", None)
        self.log_path = data_folder / "serve.log"
        self.process = self.shell = None
        self.workers = {}

    def start(self, *options, port=0):
        self.log_path.write_text("")
        self.process = self._spawn(*MANAGE, "serve", "--port", str(port), *options)
        self.url = wait_for(self._address, seconds=90)

    def start_worker(self, name, *options, program=MANAGE):
        self.workers[name] = self._spawn(*program, "worker", "--name", name, *options)

    def stop(self):
        if self.shell:
            self.shell.communicate()
            self.shell = None
        for process in filter(None, [self.process, *self.workers.values()]):
            end(process)

    @property
    def is_up(self):
        return self.process is not None and self.process.poll() is None

    @property
    def log(self):
        return self.log_path.read_text()

    def manage(self, *arguments):
        return subprocess.run(
            [*MANAGE, *arguments], env=self.environment, capture_output=True, text=True, timeout=120
        )

    def call(self, function, *arguments, **options):
        """Has a process with this installation's database and broker call a module's function.

        One of tests/inside.py can be given by name, for callers that have not set Django up.
        """
        self.shell = self.shell or subprocess.Popen(
            [sys.executable, "-m", "tests.remote"],
            cwd=CHECKOUT,
            env=self.environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        pickle.dump((function, arguments, options), self.shell.stdin)
        self.shell.stdin.flush()
        value, error = pickle.load(self.shell.stdout)
        assert error is None, error
        return value

    def fetch(self, path, body=None, headers=None):
        """The status and the body of the answer."""
        request = Request(self.url + path, body, headers or {})
        try:
            response = build_opener(ProxyHandler({})).open(request, timeout=60)
        except HTTPError as refusal:
            response = refusal
        with response:
            return response.status, response.read()

    def _spawn(self, *command):
        with self.log_path.open("a") as log:
            return subprocess.Popen(
                command,
                cwd=CHECKOUT,
                env=self.environment,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )

    def _address(self):
        assert self.process.poll() is None, self.log
        found = re.search(r"(http://127\.0\.0\.1:\d+)/", self.log)
        return found and found[1]
