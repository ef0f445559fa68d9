"""The Risk tab as a user works it, checked against the library."""

import io
import re
from contextlib import contextmanager

import openpyxl
import pytest
from playwright.sync_api import expect

import renewcap
from renewcap.language import percent
from tests.browser.test_access import serious_violations

PAPER = renewcap.preset("paper")
COST = "technology.installation_cost"
CALLBACKS = "**/_dash-update-component*"


def show(dashboard, question):
    dashboard.control("risk_part").get_by_text(question, exact=True).click()
    return dashboard.settle()


def enter(dashboard, label, text):
    box = dashboard.page.get_by_label(label, exact=True).first
    box.fill(str(text))
    box.press("Enter")
    return dashboard.settle()


def named(dashboard, chart):
    return {trace["name"]: trace for trace in dashboard.traces(chart)}


@contextmanager
def run_one_block(dashboard):
    """The fan's second block is held back until the end, so Stop always finds the run under way."""
    held = []

    def hold(route):
        if route.request.post_data_json["changedPropIds"] == ["fan-next.data"]:
            held.append(route)
        else:
            route.continue_()

    dashboard.page.route(CALLBACKS, hold)
    dashboard.page.get_by_role("button", name="Run the draws").click()
    yield
    for route in held:
        route.continue_()
    dashboard.page.unroute(CALLBACKS)


def test_run_stop_and_rerun_the_fan_then_find_the_support_and_read_what_credibility_is_worth(visit):
    dashboard = show(visit("?tab=risk", flat=True, color_scheme="dark"), "How likely").type("risk_seed", 7)
    page, study = dashboard.page, dashboard.page.locator('[data-study="fan"]')

    with run_one_block(dashboard):
        expect(study).to_contain_text("from 64 draws with seed 7")
        expect(study.get_by_role("progressbar")).to_have_js_property("value", 64 / 1024)
        study.get_by_role("button", name="Stop").click()
        expect(study.get_by_text("Stopped after 64 of 1,024 draws.")).to_be_visible()
        expect(study.get_by_role("button", name="Run the draws")).to_be_focused()
    first = renewcap.simulate(PAPER, draws=64, seed=7)
    assert named(dashboard.settle(), "fan-capacity")["P90"]["y"] == pytest.approx(first.capacity[4], rel=1e-12)

    dashboard.press("Run the draws")
    whole = renewcap.simulate(PAPER, seed=7)
    expect(study).to_contain_text(f"in year 10 is {percent(whole.chance.value)}.")
    expect(study).to_contain_text("The model's own error is not included")
    for chart, bands in [("fan-capacity", whole.capacity), ("fan-price", whole.price), ("fan-bill", whole.bill / 1e9)]:
        traces = named(dashboard, chart)
        for name, band in zip(("P10", "P25", "Median (P50)", "P75", "P90"), bands, strict=True):
            assert traces[name]["y"] == pytest.approx(band, rel=1e-12)

    dashboard.type("subsidy.premium", 50)
    expect(dashboard.card("fan-bill").get_by_text("Out of date")).to_be_visible()
    assert serious_violations(page) == []
    dashboard.press("Undo")
    expect(dashboard.card("fan-bill").get_by_text("Out of date")).to_be_hidden()

    page.reload()
    book = openpyxl.load_workbook(io.BytesIO(dashboard.settle().download("export", "Workbook")), read_only=True)
    expect(study).to_contain_text("from 1,024 draws with seed 7")
    assert ("Chance of the target", whole.chance.value) in [row[:2] for row in book["How likely"].values]

    dashboard.select("risk_draws", "256").type("risk_probability", 80).press("Find the support").press("Use this level")
    found = renewcap.support_for_probability(PAPER, "premium", 0.8, draws=256, seed=7)
    assert dashboard.scenario.subsidy.premium == found.level
    expect(page.locator('[data-study="assurance"]')).not_to_contain_text("Out of date")
    expect(dashboard.press("Run the draws").page.locator("#panel-risk")).to_contain_text("in year 10 is 80.1%.")

    show(dashboard, "What credibility is worth")
    expect(page.get_by_role("row", name="Premium")).to_contain_text("44.48 €/MWh48.72 €/MWh55.08 €/MWh65.68 €/MWh")
    assert max(named(dashboard, "credibility")["Grant"]["y"][1:]) < 0
    assert serious_violations(page) == []


def test_a_long_fan_goes_on_behind_another_tab(visit):
    dashboard = show(visit("?tab=risk&horizon=300&subsidy.premium=44.5", flat=True), "How likely")
    page, held = dashboard.page, []

    def hold(route):
        is_next = route.request.post_data_json["changedPropIds"] == ["fan-next.data"]
        held.append(route) if is_next and not held else route.continue_()

    page.route(CALLBACKS, hold)
    page.get_by_role("button", name="Run the draws").click()
    study = page.locator('[data-study="fan"]')
    expect(study).to_contain_text("from 64 draws")
    page.get_by_role("tab", name="Method").click()
    expect(study).to_be_hidden()
    held[0].continue_()
    expect(study).to_contain_text("from 1,024 draws", timeout=30_000)
    dashboard.tab("risk")
    whole = renewcap.simulate(dashboard.scenario)
    assert named(dashboard, "fan-bill")["P90"]["y"] == pytest.approx(whole.bill[4] / 1e9, rel=1e-12)


def test_edit_the_ranges_use_the_map_share_them_and_study_while_another_user_drags(visit):
    dashboard = visit("?tab=risk", flat=True)
    page = dashboard.page
    enter(dashboard, "High end of Discount rate", "14,5").press("Treat Installation cost as known")
    _low, high = dashboard.select("risk_result", "Long-run capacity").traces("tornado")
    dearer = renewcap.solve(PAPER.replace({"investors.discount_rate": 0.145})).long_run.capacity
    assert high["x"][high["y"].index("Discount rate")] == pytest.approx(dearer - 60)
    assert "Installation cost" not in high["y"]
    dashboard.select(page.get_by_label("Add an input…").first, "Installation cost")
    assert "Installation cost" in dashboard.traces("tornado")[1]["y"]

    enter(dashboard, "Low end of Wear rate", "much")
    expect(page.locator(".risk-unsure")).to_contain_text("“much” is not a number")
    enter(dashboard, "Low end of Discount rate", 20)
    expect(page.locator('[data-study="tornado"]')).to_contain_text("Put the low end first")
    expect(dashboard.card("tornado").get_by_text("Out of date")).to_be_visible()
    dashboard.press("Reset the ranges")
    expect(page.get_by_label("Low end of Discount rate")).to_have_value("7")
    expect(dashboard.card("tornado").get_by_text("Out of date")).to_be_hidden()

    area = dashboard.card("map").locator(".nsewdrag")
    box = area.bounding_box()
    area.click(position={"x": 0.8 * box["width"], "y": 0.3 * box["height"]}, force=True)
    # The map runs from 22 to 67 €/MWh across, and from 700 to 2,100 €/kW up.
    expect(page).to_have_url(re.compile("premium=58"))
    assert dashboard.settle().scenario == PAPER.replace({"subsidy.premium": 58, COST: 1680})
    page.keyboard.press("ArrowUp")
    assert dashboard.settle().scenario.technology.installation_cost > 1680
    page.keyboard.press("ArrowDown")
    dashboard.settle()
    page.get_by_role("button", name="Move left").press("Enter")
    assert dashboard.settle().scenario.subsidy.premium == 56.5
    sheet, _target, own = dashboard.traces("map")
    assert (sheet["x"][0], sheet["x"][-1], own["x"], own["y"]) == (22, 67, [56.5], [1680])

    dashboard.choose("scenario", "Germany").select("risk_result", "Capacity in a year")
    expect(page.locator(".risk-unsure").get_by_role("row", name="Price level")).to_contain_text("from the fit")
    enter(dashboard, "High end of Full-load hours", 1700).press("Treat Wear rate as known").press("Share")
    other = visit("?" + page.locator("input#share-link").input_value().partition("?")[2], flat=True)
    expect(other.page.get_by_label("High end of Full-load hours")).to_have_value("1700")
    assert other.traces("tornado") == dashboard.traces("tornado")
    assert "Wear rate" not in other.traces("tornado")[0]["y"]

    page.keyboard.press("Escape")
    other.tab("explore")
    show(dashboard, "How likely").type("subsidy.withdrawal_risk", 5)
    study = dashboard.select("risk_draws", "4096").page.locator('[data-study="fan"]')  # minutes of work for one worker
    study.get_by_role("button", name="Run the draws").click()
    expect(study).to_contain_text("If the scheme is not withdrawn", timeout=30_000)
    assert other.drag("subsidy.premium", 30).scenario.subsidy.premium > 20
    other.expect_capacity(renewcap.solve(other.scenario).path.capacity)
    # The charts followed while the study was still far from done.
    assert 0 < study.get_by_role("progressbar").evaluate("bar => bar.value") < 0.5
    study.get_by_role("button", name="Stop").click()
    expect(dashboard.settle().page.get_by_text("Stopped after")).to_be_visible()
