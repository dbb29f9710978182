from copy import copy

import pytest
from django.test import Client

from tests.browser.roster_page import RosterPage
from tests.planning.rosters.ward import Planner, ward


@pytest.fixture
def plan(signed_in_client):
    return lambda scenario, given=None: Planner(signed_in_client, scenario, given)


@pytest.fixture
def planner(plan):
    return plan(ward())


@pytest.fixture
def colleague_of(django_user_model):
    """A second planner on the same roster."""

    def join(planner):
        colleague = copy(planner)
        colleague.client = Client()
        colleague.client.force_login(django_user_model.objects.create_superuser("colleague"))
        return colleague

    return join


@pytest.fixture
def show(visit, plan, browser_page):
    """Opens a new roster in Chromium, and gives its page and its planner."""
    browser_page.set_viewport_size({"width": 1280, "height": 800})

    def open_(scenario, given=None):
        planner = plan(scenario, given)
        return RosterPage(visit(planner.url("roster"))), planner

    return open_
