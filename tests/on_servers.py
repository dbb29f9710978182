"""Runs the tests that use the database on PostgreSQL and Redis. Its arguments are pytest's."""

import os
import subprocess
import sys

from tests.servers import Postgres, Redis, missing

if __name__ == "__main__":
    if names := missing():
        sys.exit(f"These tests need what is not installed: {names}")
    with Postgres() as postgres, Redis() as redis:
        stack = {"SHIFTLOOM_TEST_DATABASE": postgres.url, "SHIFTLOOM_TEST_BROKER": redis.url}
        command = [sys.executable, "-m", "pytest", *sys.argv[1:]]
        status = subprocess.run(command, env=os.environ | stack).returncode
    sys.exit(status)
