import pytest

from solvers.engine.formats import write_scenario
from tests.browser.roster_page import RosterPage


@pytest.fixture
def roster_page(browser_page, served_site):
    """Signed in to a new installation."""
    return RosterPage(browser_page, served_site.url)


@pytest.fixture
def open_roster(roster_page):
    def open_(scenario, schedule=None):
        roster_page.upload("ward.json", write_scenario(scenario, schedule))
        return roster_page

    return open_
