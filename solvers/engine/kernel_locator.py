"""Has numba find a compiled kernel by its module, wherever Shiftloom is installed."""

from pathlib import Path
from typing import Any

import numba
from numba.core.caching import UserProvidedCacheLocator

from solvers.engine.kernel_cache import cache_folder


class KernelLocator(UserProvidedCacheLocator):
    @classmethod
    def get_suitable_cache_subpath(cls, py_file: str) -> str:
        return Path(py_file).parent.name

    def get_source_stamp(self) -> int:
        return 0  # The folder's name covers the sources.


def enable_caching(dispatcher: Any, kind: str) -> None:
    """numba reads its settings at this moment. They are put back for other code that uses it."""
    config: Any = numba.config
    before = config.CACHE_DIR, config.CACHE_LOCATOR_CLASSES
    config.CACHE_DIR = str(cache_folder(kind))
    config.CACHE_LOCATOR_CLASSES = f"{__name__}.{KernelLocator.__name__}"
    try:
        dispatcher.enable_caching()
    finally:
        config.CACHE_DIR, config.CACHE_LOCATOR_CLASSES = before
