"""The site's settings, on a throwaway data folder.

This is a module of its own because pytest-django loads the settings before any conftest.py.
"""

import atexit
import os
import shutil
import tempfile

from tests.data_folders import link_kernel_cache

os.environ["SHIFTLOOM_DATA"] = tempfile.mkdtemp(prefix="shiftloom-tests-")
atexit.register(shutil.rmtree, os.environ["SHIFTLOOM_DATA"], ignore_errors=True)
link_kernel_cache(os.environ["SHIFTLOOM_DATA"])
os.environ.setdefault("NUMBA_BOUNDSCHECK", "1")
# Playwright's event loop stays on for all later tests, and Django would refuse their queries.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
OWN = ("SHIFTLOOM_DATA", "SHIFTLOOM_REFERENCE_DATA", "SHIFTLOOM_TEST_")
for name in list(os.environ):
    if name == "EMAIL_URL" or (name.startswith("SHIFTLOOM_") and not name.startswith(OWN)):
        del os.environ[name]
os.environ["DATABASE_URL"] = os.environ.get("SHIFTLOOM_TEST_DATABASE", "")  # see on_servers.py
os.environ["CELERY_BROKER_URL"] = os.environ.get("SHIFTLOOM_TEST_BROKER", "")

from roster_site.settings import *  # noqa: E402, F403
from roster_site.settings import DATA_FOLDER, DATABASES  # noqa: E402

# A process that a test starts is an installation of its own.
del os.environ["DATABASE_URL"], os.environ["CELERY_BROKER_URL"]

DATABASES["default"]["CONN_MAX_AGE"] = 0  # A thread's open connection would outlive the database.
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, so that threads lock each other out as they do in real use.
    DATABASES["default"]["TEST"] = {"NAME": DATA_FOLDER / "test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += ";PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or every test client would index all static files
