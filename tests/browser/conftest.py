import pytest

from tests.browser.roster_page import RosterPage


@pytest.fixture
def roster_page(browser_page, served_site):
    """Signed in to a new installation."""
    return RosterPage(browser_page, served_site.url)
