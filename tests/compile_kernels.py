"""Compiles each kind's kernels as the tests use them, side by side, so that no test waits."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from tempfile import TemporaryDirectory

from solvers.engine import SolveParams, kernels_ready
from solvers.engine.kinds import KIND_NAMES
from tests.data_folders import link_kernel_cache
from tests.served_site import MANAGE


def compile_kind(kind):
    if not kernels_ready(kind):
        subprocess.run([*MANAGE, "compile_kernels", "--kind", kind], check=True, stdout=sys.stderr)


if __name__ == "__main__":
    with TemporaryDirectory() as folder, ThreadPoolExecutor(SolveParams().threads) as pool:
        link_kernel_cache(folder)
        os.environ["SHIFTLOOM_DATA"] = folder
        os.environ.setdefault("NUMBA_BOUNDSCHECK", "1")
        list(pool.map(compile_kind, KIND_NAMES))
