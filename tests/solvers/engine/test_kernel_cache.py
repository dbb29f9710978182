import numpy as np
import pytest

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
