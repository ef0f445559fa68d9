"""When the server or the network fails, the page says so, loses nothing, and recovers by itself."""

import signal

import psutil
from playwright.sync_api import expect

import renewcap
from tests.browser.driver import Server

PATIENCE = 30_000
REQUESTS = "**/views/**"


def survives(dashboard, premium, fail, mend, notice):
    page, last_good = dashboard.page, dashboard.traces("capacity")[0]["y"]
    mark = page.locator("#graph-capacity .stale-mark")
    fail()
    dashboard.control("subsidy.premium").locator("input").fill(str(premium))
    page.keyboard.press("Enter")
    expect(mark).to_be_visible(timeout=PATIENCE)
    expect(page.locator(".notice.stale")).to_contain_text(notice, timeout=PATIENCE)
    assert dashboard.traces("capacity")[0]["y"] == last_good
    assert dashboard.scenario.subsidy.premium == premium

    mend()
    dashboard.expect_capacity(renewcap.solve(dashboard.scenario).path.capacity)
    dashboard.settle()
    assert not mark.is_visible()
    assert page.locator(".notice.stale").count() == 0
    assert page.locator("#panel-explore .pin").count() == 1


def test_killed_worker_and_restarted_server(visit):
    with Server() as own:
        dashboard = visit(url=own.url, flat=True).click("pin")
        dashboard.tolerated.append("net::ERR")
        (worker,) = psutil.Process(own.process.pid).children()
        # Stopped first, so that it dies with the page's request in hand.
        survives(dashboard, 50, lambda: worker.send_signal(signal.SIGSTOP), worker.kill, "Out of date")
        survives(dashboard, 55, own.stop, own.start, "does not answer")


def test_dropped_connection_and_sign_in_proxy(visit):
    dashboard = visit(flat=True).click("pin")
    dashboard.tolerated += ["net::ERR", "401", "502"]
    page, context = dashboard.page, dashboard.context
    survives(dashboard, 50, lambda: context.set_offline(True), lambda: context.set_offline(False), "does not answer")
    proxies = [
        ({"status": 401}, "sign in again"),
        ({"status": 302, "headers": {"Location": "/sign-in"}}, "sign in again"),
        ({"status": 200, "content_type": "text/html", "body": "<h1>Sign in</h1>"}, "sign in again"),
        ({"status": 502}, "does not answer"),
    ]
    for premium, (answer, notice) in enumerate(proxies, 51):

        def intercept(answer=answer):
            page.route(REQUESTS, lambda route: route.fulfill(**answer))

        survives(dashboard, premium, intercept, lambda: page.unroute(REQUESTS), notice)


def test_unsolved_scenario_keeps_the_last_charts_and_says_why(visit):
    dashboard = visit(flat=True)
    dashboard.tolerated.append("422")
    page, last_good = dashboard.page, dashboard.traces("capacity")[0]["y"]
    error = {"error": {"field": None, "message": "The path did not converge.", "kind": "SolverError"}}
    page.route(REQUESTS, lambda route: route.fulfill(status=422, json=error))
    dashboard.type("subsidy.premium", 50)
    assert page.locator(".notice.stale").text_content() == "Out of date: The path did not converge."
    assert dashboard.traces("capacity")[0]["y"] == last_good
    page.unroute(REQUESTS)
    assert dashboard.click("undo").page.locator(".notice.stale, [data-stale]").count() == 0
