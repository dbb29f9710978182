"""Where the compiled kernels are kept, and whether they are there yet."""

import hashlib
import os
import platform
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path

from filelock import FileLock

from solvers.engine.data_folder import data_folder
from solvers.engine.kinds import planning_kind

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
    folder = cache_folder(kind)
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / "lock"):
        planning_kind(kind).warm_up()
        (folder / "ready").touch()
    _loaded.add(kind)
