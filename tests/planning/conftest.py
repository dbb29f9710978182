import os
from unittest import mock

import pytest
from django.conf import settings


@pytest.fixture
def database_beside_playwright(transactional_db):
    """Playwright's event loop would make Django refuse queries from the test."""
    with mock.patch.dict(os.environ, DJANGO_ALLOW_ASYNC_UNSAFE="true"):
        yield


@pytest.fixture
def visit(database_beside_playwright, live_server, signed_in_client, browser_page):
    name = settings.SESSION_COOKIE_NAME
    cookie = {"name": name, "value": signed_in_client.cookies[name].value, "url": live_server.url}
    browser_page.context.add_cookies([cookie])

    def open_page(address):
        browser_page.goto(live_server.url + address)
        return browser_page

    return open_page
