"""The page by keyboard, to axe-core, and on a phone."""

import pytest
from axe_playwright_python.sync_playwright import Axe

import renewcap
from renewcap.web.contents import TABS


def serious_violations(page):
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [
        (violation["id"], node["target"], node["failureSummary"])
        for violation in found
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


def test_axe_finds_nothing_serious_on_any_tab_in_either_theme(visit):
    dashboard = visit("?v=1&subsidy.premium=44&subsidy.closes_after=10&reserve.kind=linear&reserve.a=0.5", flat=True)
    dashboard.click("pin").click("chart-table", within=dashboard.card("price")).type("subsidy.grant", "x")
    found = []
    for tab in TABS:
        dashboard.click("tab", tab.name)
        for _theme in ("one", "the other"):
            found += serious_violations(dashboard.click("theme").page)
    assert found + serious_violations(dashboard.click("share").page) == []


def test_keyboard_alone(visit):
    dashboard = visit(flat=True, color_scheme="dark")
    page, keyboard = dashboard.page, dashboard.page.keyboard
    assert page.locator("html").get_attribute("data-theme") == "dark"
    assert dashboard.traces("capacity")[0]["line"]["color"] == "#3cc4b4"
    for key in ("Tab", "Tab", "ArrowDown", "ArrowDown", "Enter"):
        keyboard.press(key)
    assert dashboard.settle().scenario == renewcap.preset("paper-stated")
    for key in ("Tab", "End"):
        keyboard.press(key)
    assert page.locator(f"#panel-{TABS[-1].name}").is_visible()
    keyboard.press("Home")

    thumb = page.get_by_role("slider", name="Premium", exact=True)
    for key, premium in [("ArrowRight", 45), ("PageDown", 35), ("End", 90), ("Home", 0)]:
        thumb.press(key)
        assert dashboard.scenario.subsidy.premium == premium
    assert thumb.get_attribute("aria-valuetext") == "0 €/MWh"
    page.get_by_role("slider", name="Investor response").press("PageDown")
    assert dashboard.scenario.investors.responsiveness == pytest.approx(5 / 10**0.5, rel=0.02)


def test_phone_has_the_controls_in_a_drawer(visit):
    dashboard = visit(flat=True, viewport={"width": 375, "height": 740}, is_mobile=True, has_touch=True)
    page = dashboard.page
    assert not page.locator("#sidebar").is_visible()
    assert page.evaluate("[document.documentElement, main].every((box) => box.scrollWidth <= 375)")
    dashboard.click("drawer").control("subsidy.premium").locator(".slider").tap(position={"x": 250, "y": 14})
    assert dashboard.settle().scenario.subsidy.premium > 60
    chart = page.locator("#graph-capacity .plot").bounding_box()
    assert chart["y"] + chart["height"] < page.locator("#sidebar").bounding_box()["y"]
