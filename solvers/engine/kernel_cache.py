"""Where the compiled kernels are kept, and whether they are there yet."""

import hashlib
import platform
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path

from filelock import FileLock

from solvers.engine.data_folder import data_folder


@cache
def cache_folder() -> Path:
    """Named after everything that makes numba compile again.

    numba itself misses a change to a callee in another file, and goes by path and time stamp.
    """
    engine = Path(__file__).parent
    sources = [engine / "primitives.py", *sorted((engine / "kernels").glob("*.py"))]
    digest = hashlib.sha256(f"{sys.version} {version('numba')} {platform.machine()}".encode())
    for source in sources:
        digest.update(f"{source} {source.stat().st_mtime_ns}".encode() + source.read_bytes())
    return data_folder() / "kernels" / digest.hexdigest()[:16]


def kernels_ready() -> bool:
    return (cache_folder() / "ready").exists()


@cache
def compile_kernels() -> None:
    """Compiles the kernels, or loads them if that is done. Other processes wait their turn."""
    folder = cache_folder()
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / "lock"):
        from solvers.engine.search.warm_up import warm_up

        warm_up()
        (folder / "ready").touch()
