import gc
import os
import shutil
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.data_folders import link_kernel_cache
from tests.remote import empty_database
from tests.served_site import ServedSite
from tests.servers import Redis, missing, new_database

# The first four start processes for each window, which is half the cost of opening one. The
# others are from Playwright's own list, which this one replaces.
UNWANTED_FEATURES = """
    WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIOmniboxFullPopup SpareRendererForSitePerProcess
    AimEnabled AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose HttpsUpgrades
    HttpsFirstBalancedModeAutoEnable LensOverlay MediaRouter NetworkTimeServiceQuerying
    OptimizationHints PaintHolding PreconnectToSearch
"""
QUIET_CHROMIUM = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    f"--disable-features={','.join(UNWANTED_FEATURES.split())}",
]
SLOW_FIXTURES = {"chromium", "installation"}
DATABASE_FIXTURES = {"db", "transactional_db", "live_server", "served_site"}


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    """On PostgreSQL and Redis, only the tests for which that makes a difference are run."""
    if os.environ.get("SHIFTLOOM_TEST_DATABASE"):
        config.hook.pytest_deselected(items=[item for item in items if not uses_database(item)])
        items[:] = filter(uses_database, items)
    # Long tests first, so that several processes end together, and each file's tests in a row.
    slow = {item.path for item in items if SLOW_FIXTURES & set(item.fixturenames)}
    items.sort(key=lambda item: (item.path not in slow, item.path))


def pytest_collection_finish():
    """What has been imported stays, so the garbage collector need not go through it again."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 20)


def uses_database(test):
    if "servers" in test.fixturenames:
        return False  # It has its own.
    if "chromium" in test.fixturenames and "served_site" not in test.fixturenames:
        return False  # They take long, and other tests make the same requests.
    return bool(test.get_closest_marker("django_db") or DATABASE_FIXTURES & set(test.fixturenames))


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


@pytest.fixture(scope="session")
def servers():
    """For a test that starts PostgreSQL and Redis."""
    if names := missing():
        unavailable(f"Not installed: {names}")


@pytest.fixture(scope="session")
def shared_site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    link_kernel_cache(folder)
    with ExitStack() as stack:
        addresses = {}
        if database := os.environ.get("SHIFTLOOM_TEST_DATABASE"):
            broker = stack.enter_context(Redis())
            addresses = {"DATABASE_URL": new_database(database), "CELERY_BROKER_URL": broker.url}
        site = ServedSite(folder, **addresses)
        stack.callback(site.stop)
        yield site


@pytest.fixture
def served_site(shared_site):
    """An installation with no account yet, under `serve` with its real worker.

    Its processes serve one test after another, so ids do not begin at 1.
    """
    if not shared_site.is_up:
        shared_site.start()
    earlier = len(shared_site.log)
    yield shared_site
    print(shared_site.log[earlier:])
    shared_site.call(empty_database)


@pytest.fixture(scope="session")
def chromium():
    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        unavailable("Chromium is not on the PATH")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=20_000)  # for a busy machine
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET_CHROMIUM)
        yield browser
        browser.close()


@pytest.fixture
def browser_page(chromium):
    """A Playwright page in headless Chromium.

    An uncaught script error fails the test, as does a breach of the content security policy.
    """
    context = chromium.new_context(viewport={"width": 1440, "height": 900})
    page = context.new_page()
    errors, printed = [], []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda message: printed.append(message.text))
    yield page
    context.close()
    assert not errors
    assert not [text for text in printed if "Content Security Policy" in text]
