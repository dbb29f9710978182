import ast
import re
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest

from solvers.engine import pay
from solvers.engine.kernel_cache import cache_folder
from solvers.engine.kernels.jit import inline


def test_the_tests_notice_a_kernel_that_reads_out_of_bounds():
    import numba

    element = inline(lambda array, index: array[index])
    read = numba.njit(_nrt=False)(lambda array, index: element(array, index))
    assert read(np.arange(3), 2) == 2
    with pytest.raises(IndexError):
        read(np.arange(3), 3)


def test_kernels_with_bounds_checks_are_kept_apart(monkeypatch):
    monkeypatch.delenv("NUMBA_BOUNDSCHECK")
    assert cache_folder.__wrapped__("shifts") != cache_folder("shifts")


def test_kernels_take_only_fixed_constants_from_files_that_their_folders_name_ignores():
    """A change to one of these, or a new one, would go unnoticed by an installation's cache."""
    fixed = {"HALF_CENT": 0.500001, "MINUTES_PER_DAY": 1440, "DAYS_TOUCHED": 3}
    imported = {
        alias.name: getattr(import_module(node.module), alias.name)
        for path in Path(pay.__file__).parent.glob("**/kernels/**/*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ImportFrom)
        and re.fullmatch(r"solvers\.(?!.*(kernel|primitives)).*", node.module)
        for alias in node.names
    }
    assert imported == fixed
