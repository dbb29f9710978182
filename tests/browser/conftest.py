import pytest

from tests.browser.roster_page import RosterPage


@pytest.fixture
def roster_page(served_site, browser_page):
    """Signed in to a new installation, which is emptied only after the page has closed."""
    return RosterPage(browser_page, served_site.url)
