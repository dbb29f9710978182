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
for name in ("DATABASE_URL", "CELERY_BROKER_URL"):
    os.environ.pop(name, None)

from roster_site.settings import *  # noqa: E402, F403
from roster_site.settings import DATA_FOLDER, DATABASES  # noqa: E402

# A file, so that threads lock each other out as they do in real use.
DATABASES["default"]["TEST"] = {"NAME": DATA_FOLDER / "test.sqlite3"}
DATABASES["default"]["OPTIONS"]["init_command"] += ";PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or every test client would index all static files
