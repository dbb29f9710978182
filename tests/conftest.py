import os
import shutil
from pathlib import Path

import pytest

from tests.data_folders import link_kernel_cache
from tests.served_site import ServedSite

QUIET_CHROMIUM = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]


def unavailable(reason):
    """Skip on a bare clone, but never let CI pass without the test."""
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def reference_data():
    """The folder that holds benchmarks/ with the public instances."""
    folder = os.environ.get("SHIFTLOOM_REFERENCE_DATA")
    if not folder or not (Path(folder) / "benchmarks").is_dir():
        unavailable("SHIFTLOOM_REFERENCE_DATA does not name a folder with benchmarks/ in it")
    return Path(folder).resolve()


@pytest.fixture
def user(django_user_model):
    return django_user_model.objects.create_superuser("planner", password="a long password")


@pytest.fixture
def signed_in_client(client, user):
    client.force_login(user)
    return client


@pytest.fixture
def served_site(tmp_path):
    """A new installation, with no account yet, under `serve` with its real worker."""
    link_kernel_cache(tmp_path / "data")
    site = ServedSite(tmp_path / "data")
    try:
        site.start()
        yield site
    finally:
        site.stop()
        print(site.log)


@pytest.fixture
def browser_page():
    """A Playwright page in headless Chromium. An uncaught script error fails the test."""
    names = ("chromium", "chromium-browser", "google-chrome")
    chromium = next(filter(None, map(shutil.which, names)), None)
    if chromium is None:
        unavailable("Chromium is not on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET_CHROMIUM)
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        yield page
        browser.close()
    assert not errors
