"""Where the compiled kernels are kept, and whether they are there yet."""

import hashlib
import os
import platform
import shutil
import sys
import time
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from filelock import FileLock, Timeout

from solvers.engine.data_folder import data_folder
from solvers.engine.kinds import KIND_NAMES, planning_kind

KEPT_UNUSED = 30 * 24 * 60 * 60  # seconds

_loaded: set[str] = set()


@cache
def cache_folder(kind: str = "shifts") -> Path:
    """Named after everything that makes numba compile a kind's kernels again.

    numba itself misses a change to a callee in another file, and to its bounds checks.
    """
    engine = Path(__file__).parent
    folders = [engine / "kernels", engine / "kinds" / kind / "kernels"]
    if kind != "shifts":
        folders.append(engine / "kernels" / "timed")
    sources = [engine / "primitives.py"]
    sources += [source for folder in folders for source in sorted(folder.glob("*.py"))]
    checks = os.environ.get("NUMBA_BOUNDSCHECK") or "0"
    tools = f"{sys.version} {version('numba')} {platform.machine()} {checks}"
    digest = hashlib.sha256(tools.encode())
    for source in sources:
        digest.update(source.relative_to(engine).as_posix().encode() + source.read_bytes())
    return data_folder() / "kernels" / f"{kind}-{digest.hexdigest()[:16]}"


def kernels_ready(kind: str = "shifts") -> bool:
    return (cache_folder(kind) / "ready").exists()


def compile_kernels(kind: str = "shifts") -> None:
    """Compiles a kind's kernels, or loads them if that is done. Other processes wait their turn."""
    if kind in _loaded:
        return
    warm_up = planning_kind(kind).warm_up  # An unknown kind gets no folder.
    folder = cache_folder(kind)
    folder.mkdir(parents=True, exist_ok=True)
    os.utime(folder)  # It is in use: see `prune_kernels`.
    with FileLock(folder / "lock"):
        warm_up()
        (folder / "ready").touch()
    _loaded.add(kind)


def prune_kernels() -> None:
    """Marks this version's folders as in use, and deletes those that nobody has marked for long.

    Another version may share the data folder, so a name that is unknown here is not enough.
    """
    for kind in KIND_NAMES:
        with suppress(FileNotFoundError):
            os.utime(cache_folder(kind))
    for folder in cache_folder().parent.glob("*-" + "[0-9a-f]" * 16):
        with suppress(FileNotFoundError, Timeout):  # Another process is deleting or using it.
            if time.time() - folder.stat().st_mtime > KEPT_UNUSED:
                with FileLock(folder / "lock", blocking=False):
                    (folder / "ready").unlink(missing_ok=True)
                    shutil.rmtree(folder)
