"""One real server and one real Chromium for all the browser tests. Each `visit` is a new user."""

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import Server, launch
from tests.browser.window import DESKTOP, Dashboard


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright, launch(playwright, "--process-per-site") as chromium:
        yield chromium


@pytest.fixture(scope="session")
def keeper(browser, server):
    """An idle tab that keeps its process alive. A page opened beside it finds the scripts compiled: half the work."""
    with browser.new_context(**DESKTOP) as context:
        page = context.new_page()
        page.goto(server.url + "healthz")
        yield page


@pytest.fixture
def visit(browser, server, keeper):
    """`visit("?v=1&tab=method")` opens the page. The test fails on any console error or outside request."""
    opened = []
    keeper.evaluate("localStorage.clear()")
    keeper.context.clear_cookies()
    keeper.context.set_offline(False)

    def open_page(query="", url=server.url, flat=False, **settings):
        beside_keeper = url == server.url and not opened and set(settings) <= {"viewport", "color_scheme"}
        opened.append(Dashboard(browser, url, flat, keeper.context if beside_keeper else None, **settings))
        return opened[-1].open(query)

    yield open_page
    for dashboard in opened:
        dashboard.close()
