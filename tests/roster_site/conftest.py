import pytest

from solvers.engine import compile_kernels
from solvers.engine.examples import EXAMPLES


@pytest.fixture(scope="session")
def ward():
    compile_kernels()
    return EXAMPLES["sample-ward"].build(0)
