"""One real server and one real Chromium for all the browser tests. Each `visit` is a new user."""

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import Server, launch
from tests.browser.window import Dashboard


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright, launch(playwright) as chromium:
        yield chromium


@pytest.fixture
def visit(browser, server):
    """`visit("?v=1&tab=method")` opens the page. The test fails on any console error or outside request."""
    opened = []

    def open_page(query="", url=server.url, **settings):
        opened.append(Dashboard(browser, url, **settings))
        return opened[-1].open(query)

    yield open_page
    for dashboard in opened:
        dashboard.close()
