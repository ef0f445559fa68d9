"""Bytes over the wire, headers included, on a second visit against the first."""

from playwright.sync_api import sync_playwright

from tests.browser.driver import launch
from tests.browser.window import Dashboard
from tests.deployment import deployed

GOAL = 0.05


def bytes_of_visits(dashboard):
    """As Chromium's network layer counts them, for two visits by one user."""
    received = []
    network = dashboard.context.new_cdp_session(dashboard.page)
    network.on("Network.loadingFinished", lambda event: received.append(event["encodedDataLength"]))
    network.send("Network.enable")
    totals = []
    for _visit in range(2):
        dashboard.page.goto("about:blank")
        dashboard.open()
        totals.append(sum(received) - sum(totals))
    return totals


def main():
    with deployed() as server, sync_playwright() as playwright, launch(playwright) as browser:
        first, second = bytes_of_visits(Dashboard(browser, server.url))
    print(f"second visit {second // 1000} kB of {first // 1000} kB: {second / first:.1%} (goal: at most {GOAL:.0%})")


if __name__ == "__main__":
    main()
