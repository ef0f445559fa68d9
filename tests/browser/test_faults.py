"""When the server or the network fails, the page says so, loses nothing, and recovers by itself."""

import signal

import psutil
from playwright.sync_api import expect

import renewcap
from tests.browser.driver import Server

PATIENCE = 30_000
REQUESTS = "**/_dash-update-component*"


def survives(dashboard, premium, fail, mend, notice):
    page, last_good = dashboard.page, dashboard.traces("capacity")[0]["y"]
    mark = dashboard.card("capacity").locator(".stale-mark")
    fail()
    dashboard.box("subsidy.premium").fill(str(premium))
    page.keyboard.press("Enter")
    expect(mark).to_be_visible(timeout=PATIENCE)
    expect(page.locator(".notice.stale")).to_contain_text(notice, timeout=PATIENCE)
    assert dashboard.traces("capacity")[0]["y"] == last_good
    assert dashboard.box("subsidy.premium").input_value() == str(premium)

    mend()
    wanted = renewcap.Scenario().replace({"subsidy.premium": premium})
    dashboard.expect_capacity(renewcap.solve(wanted).path.capacity)
    assert dashboard.settle().scenario == wanted
    assert not mark.is_visible()
    assert not page.locator(".notice.stale").is_visible()
    assert page.locator("#panel-explore .pin").count() == 1


def test_killed_worker_and_restarted_server(visit):
    with Server() as own:
        dashboard = visit(url=own.url, flat=True).press("Pin")
        dashboard.tolerated.append("net::ERR")
        (worker,) = psutil.Process(own.process.pid).children()
        # Stopped first, so that it dies with the page's request in hand.
        survives(dashboard, 50, lambda: worker.send_signal(signal.SIGSTOP), worker.kill, "Out of date")
        survives(dashboard, 55, own.stop, own.start, "does not answer")


def test_dropped_connection_and_sign_in_proxy(visit):
    dashboard = visit(flat=True).press("Pin")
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


def test_an_entry_made_while_signed_out_outlasts_signing_in(visit):
    dashboard = visit(flat=True)
    dashboard.tolerated.append("401")
    page = dashboard.page
    page.route(REQUESTS, lambda route: route.fulfill(status=401))
    dashboard.box("subsidy.premium").fill("57")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Sign in").wait_for()
    page.unroute(REQUESTS)
    page.reload()
    assert dashboard.settle().scenario.subsidy.premium == 57


def test_a_busy_server_is_left_alone_for_as_long_as_it_asks(visit):
    dashboard, asked = visit(flat=True), []
    dashboard.tolerated.append("503")

    def refuse_once(route):
        asked.append(route.request)
        return route.fallback() if len(asked) > 1 else route.fulfill(status=503, headers={"Retry-After": "2"})

    dashboard.page.route(REQUESTS, refuse_once)
    dashboard.box("subsidy.premium").fill("57")
    dashboard.page.evaluate("window.refusedAt = performance.now()")
    dashboard.page.keyboard.press("Enter")
    expect(dashboard.page.locator(".notice.stale")).to_contain_text("busy")
    assert dashboard.settle().scenario.subsidy.premium == 57
    assert asked[1].post_data == asked[0].post_data
    assert dashboard.page.evaluate("performance.now() - refusedAt") >= 2000


def test_unsolved_scenario_keeps_the_last_charts_and_says_why(visit):
    with Server("tests.browser.failing:create_server()") as failing:
        dashboard = visit(url=failing.url, flat=True)
        page, last_good = dashboard.page, dashboard.traces("capacity")[0]["y"]
        assert dashboard.type("subsidy.premium", 50).scenario.subsidy.premium == 50
        assert page.locator(".notice.stale").inner_text() == "Out of date: The path did not converge."
        assert dashboard.traces("capacity")[0]["y"] == last_good
        assert dashboard.press("Undo").page.locator(".notice.stale:visible, [data-stale], [data-failed]").count() == 0
