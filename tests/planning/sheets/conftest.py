import pytest

from tests.planning.sheets.importing import Site
from tests.planning.units.conftest import roster, unit

__all__ = ["roster", "unit"]


@pytest.fixture
def site(signed_in_client):
    return Site(signed_in_client)
