"""The page by keyboard, to axe-core, and on a phone."""

import pytest
from axe_playwright_python.sync_playwright import Axe

import renewcap
from renewcap.web.pages import TABS

# A notice is held at full strength meanwhile: half way through its fade, it would fail on contrast.
VIOLATIONS = """async () => {
  const fading = document.getAnimations()
    .filter((each) => each.animationName === "fade" && each.playState === "running");
  for (const each of fading) {
    each.pause();
    each.currentTime = 0;
  }
  const { violations } = await axe.run({ resultTypes: ["violations"] });
  for (const each of fading) each.play();
  return violations;
}"""


def serious_violations(page):
    if not page.evaluate("'axe' in window"):  # `Axe.run` would compile it again each time
        page.evaluate(Axe().axe_script)
    found = page.evaluate(VIOLATIONS)
    return [
        (violation["id"], node["target"], node["failureSummary"])
        for violation in found
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


def test_axe_finds_nothing_serious_on_any_tab_in_either_theme(visit):
    dashboard = visit("?v=1&subsidy.premium=44&subsidy.closes_after=10&reserve.kind=linear&reserve.a=0.5", flat=True)
    dashboard.press("Pin").choose(dashboard.card("price"), "Show as a table").type("subsidy.grant", "x")
    found = []
    for tab in TABS:
        found += serious_violations(dashboard.tab(tab.name).page)
        found += serious_violations(dashboard.choose("settings", "Switch between light and dark").page)
    assert found + serious_violations(dashboard.press("Share").page) == []


def test_keyboard_alone(visit):
    dashboard = visit(flat=True, color_scheme="dark")
    page, keyboard = dashboard.page, dashboard.page.keyboard
    assert page.locator("html").get_attribute("data-theme") == "dark"
    assert dashboard.traces("capacity")[0]["line"]["color"] == "#3cc4b4"
    for key in ("Tab", "Tab", "Tab", "Enter", "ArrowDown", "ArrowDown", "Enter"):
        keyboard.press(key)
        dashboard.settle()
    assert dashboard.settle().scenario == renewcap.preset("paper-stated")
    for key in ("Tab", "ArrowLeft"):
        keyboard.press(key)
    assert dashboard.settle().page.locator(f"#panel-{TABS[-1].name}").is_visible()
    keyboard.press("ArrowRight")
    dashboard.settle()

    thumb = page.get_by_role("slider", name="Premium", exact=True)
    for key, premium in [("ArrowRight", 44.6), ("PageDown", 39.6), ("End", 90), ("Home", 0)]:
        thumb.press(key)
        assert dashboard.settle().scenario.subsidy.premium == premium
    assert thumb.get_attribute("aria-valuetext") == "0 €/MWh"
    page.get_by_role("slider", name="Investor response").press("PageDown")
    assert dashboard.settle().scenario.investors.responsiveness == pytest.approx(5 / 10**0.5, rel=0.02)


def test_phone_has_the_controls_in_a_drawer(visit):
    dashboard = visit(flat=True, viewport={"width": 375, "height": 740}, is_mobile=True, has_touch=True)
    page = dashboard.page
    assert not page.locator("#sidebar").is_visible()
    assert page.evaluate("[document.documentElement, main].every((box) => box.scrollWidth <= 375)")
    dashboard.press("Controls").control("subsidy.premium").locator(".slider").tap(position={"x": 250, "y": 14})
    assert dashboard.settle().scenario.subsidy.premium > 60
    chart = page.locator("#graph-capacity").bounding_box()
    assert chart["y"] + chart["height"] < page.locator("#sidebar").bounding_box()["y"]


def test_a_swipe_that_starts_on_a_chart_scrolls_the_page(visit):
    dashboard = visit(viewport={"width": 375, "height": 740}, is_mobile=True, has_touch=True)
    page, touch = dashboard.page, dashboard.context.new_cdp_session(dashboard.page)
    for chart in ("capacity", "surface"):
        dashboard.card(chart).evaluate("card => card.scrollIntoView({block: 'center'})")
        box, before = page.locator(f"#graph-{chart}").bounding_box(), page.evaluate("main.scrollTop")
        x, y, way = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, -1 if chart == "capacity" else 1
        for step, kind in enumerate(["touchStart", *["touchMove"] * 6]):
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y + way * 18 * step}]})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        page.wait_for_function("before => Math.abs(main.scrollTop - before) > 40", arg=before, timeout=10_000)


def test_no_tab_is_clipped_in_french(visit):
    page = visit("?tab=method&lang=fr&name=Un+nom+assez+long+pour+ce+menu").page
    for width in (375, 1024, 1280, 1440):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.get_by_role("tablist").evaluate("list => list.scrollWidth <= list.clientWidth"), width
        assert page.locator(".header").evaluate("header => header.scrollWidth <= header.clientWidth"), width
        assert page.locator(".header").bounding_box()["height"] < (110 if width < 900 else 60), width
        name, tools = (page.locator(each).bounding_box() for each in ("[data-menu=scenario]", ".header .tools"))
        assert name["x"] + name["width"] <= tools["x"], width
