"""Plan and Risk for the hourly market, checked against the library."""

import pytest
from playwright.sync_api import expect

import renewcap
from renewcap.hourly import INSTRUMENTS, fuel_shock
from renewcap.scenario import to_query
from tests.browser.test_risk import named, run_one_block, show

GERMANY = renewcap.preset("germany-hourly")


def test_plan_the_tenders_apply_them_and_ask_what_could_go_wrong(visit):
    dashboard = visit(f"?{to_query(GERMANY)}&tab=plan", flat=True).type("wind.target", 130)
    page, scenario = dashboard.page, GERMANY.replace({"wind.target": 130})
    plans = {key: renewcap.plan(scenario, key, "deadline") for key in INSTRUMENTS}
    expect(page.locator("#plan-answer")).to_contain_text(f"tender {plans['grant'].tender.wind:.3g} GW of wind")
    for trace, planned in zip(dashboard.traces("plan-bills"), plans.values(), strict=True):
        assert trace["y"] == pytest.approx(planned.solution.bill.total / 1e9, abs=1e-3)
    dashboard.select("plan_goal", "as far as the budget allows:").type("planner.budget", 20)
    expect(page.locator("#plan-answer")).to_contain_text("A budget of 20 bn € goes furthest")
    applied = dashboard.select("plan_goal", "after").press("Apply to Explore (One-way contract)").scenario
    assert applied == plans["one_way"].solution.scenario.replace({"planner.budget": 2e10})

    low, _high = dashboard.tab("risk").select("risk_result", "Mean price in the target year").traces("tornado")
    tornado = renewcap.tornado(applied, "price")
    assert low["x"] == pytest.approx([swing.at_low - tornado.base for swing in tornado.swings], abs=1e-3)

    show(dashboard, "Fuel prices after signing").select("shock_factor", "halve").type("shock_year", 2033)
    exposure = fuel_shock(applied, 0.5, 8).instruments["two_way"]
    change = named(dashboard, "shock-bills")["Two-way contract"]["y"]
    assert change == pytest.approx((exposure.bill - exposure.bill_before) / 1e9, abs=1e-3)

    study = show(dashboard, "How likely").page.locator('[data-study="fan"]')
    with run_one_block(dashboard):
        expect(study).to_contain_text("From 32 draws with seed 1", timeout=30_000)
        expect(study.get_by_role("row", name="This model")).to_contain_text("13%")
        study.get_by_role("button", name="Stop").click()
        expect(study).to_contain_text("Stopped after 32 of 256 draws.")
    bills = renewcap.simulate(applied, draws=32).fans["bill"]
    assert named(dashboard.settle(), "fan-bill")["P90"]["y"] == pytest.approx(bills[4] / 1e9, abs=1e-3)

    dashboard.choose("model", "The paper's model")
    expect(dashboard.control("risk_part")).to_contain_text("What credibility is worth")
    expect(study).not_to_contain_text("32 draws")
    dashboard.choose("model", "The hourly market")
    expect(study).to_contain_text("Stopped after 32 of 256 draws.")
    expect(page.locator(".notice.fault")).to_have_count(0)
