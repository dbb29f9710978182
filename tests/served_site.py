"""`manage.py serve` as a process, for the tests that need the real server and worker."""

import os
import re
import subprocess
import sys
import time

from tests.data_folders import CHECKOUT


def wait_for(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Still waiting after {seconds} s"
        time.sleep(0.05)
    return value


class ServedSite:
    """`url` has no slash at its end. `log` is what the server and the worker have printed."""

    def __init__(self, data_folder, **environment):
        self.data_folder = data_folder
        self.environment = {**os.environ, "SHIFTLOOM_DATA": str(data_folder), **environment}
        self.log_path = data_folder / "serve.log"

    def start(self, port=0):
        with self.log_path.open("w") as log:
            self.process = subprocess.Popen(
                [sys.executable, CHECKOUT / "manage.py", "serve", "--port", str(port)],
                env=self.environment,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
        self.url = wait_for(self._address, seconds=90)

    def stop(self):
        self.process.terminate()
        try:
            self.process.wait(20)
        finally:
            self.process.kill()

    @property
    def log(self):
        return self.log_path.read_text()

    def _address(self):
        assert self.process.poll() is None, self.log
        found = re.search(r"(http://127\.0\.0\.1:\d+)/", self.log)
        return found and found[1]
