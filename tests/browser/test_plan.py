"""The Plan tab: each goal against the library, applying a row, and goals out of reach."""

import pytest
from playwright.sync_api import expect

import renewcap
from renewcap.analysis import OPTIONS, alone
from renewcap.language import money, rounded

PAPER = renewcap.preset("paper")


def type_in(dashboard, label, text):
    box = dashboard.page.locator("#panel-plan").get_by_role("textbox", name=label)
    box.fill(text)
    box.press("Enter")
    return dashboard.settle()


def row(dashboard, key):
    return dashboard.page.locator(f'.plan-table [data-key="{key}"]')


def library_plan(scenario, key, goal):
    return renewcap.plan(alone(scenario, key), OPTIONS[key].instrument, goal)


def test_each_goal_gives_the_librarys_plans(visit):
    dashboard = type_in(visit("?tab=plan", flat=True), "Target k̄", "70")
    scenario = PAPER.replace({"planner.target": 70})
    for goal, label, typed, changes in [
        ("target", None, None, {}),
        ("deadline", "Target year", "8", {"planner.year": 8}),
        ("budget", "Budget", "42,5", {"planner.budget": 42.5e9}),
        ("optimum", "Penalty", "200", {"planner.miss_penalty": 200}),
    ]:
        dashboard.page.select_option("#plan-goal select", goal)
        type_in(dashboard, label, typed) if label else dashboard.settle()
        scenario = scenario.replace(changes)
        assert dashboard.scenario == scenario
        paths, bills = dashboard.traces("plan-paths"), dashboard.traces("plan-bills")
        for position, key in enumerate(OPTIONS):
            planned = library_plan(scenario, key, goal)
            solution = renewcap.solve(planned.solution.scenario)
            level, cost, peak, *_rest = row(dashboard, key).locator("td > span").all_inner_texts()
            assert float(level.split()[0].replace(",", "")) == pytest.approx(planned.level, rel=5e-4)
            assert (cost, peak) == (money(solution.support_cost), money(solution.bill.peak))
            assert paths[position]["y"] == pytest.approx(solution.path.capacity)
            assert bills[position]["y"] == pytest.approx(solution.bill.total / 1e9)
    names = [trace["name"] for trace in dashboard.traces("plan-frontier")]
    assert names == [*(option.label for option in OPTIONS.values()), "Target", "Your scenario"]

    dashboard.click("undo").click("undo")
    dashboard.page.select_option("#plan-goal select", "budget")
    expect(dashboard.page.locator("[data-goal=budget] input")).to_have_value("30")
    assert "goal=budget" in dashboard.page.url


def test_a_row_is_applied_by_keyboard_at_full_precision(visit):
    dashboard = visit("?v=1&tab=plan&goal=deadline&subsidy.grant=300&subsidy.closes_after=10", flat=True)
    page, before = dashboard.page, dashboard.scenario
    expect(page.locator("#panel-plan [data-code=closing_rush]")).to_be_visible()
    page.get_by_role("button", name="Apply to Explore (Two-way contract)").press("Enter")
    planned = library_plan(before, "two_way", "deadline").solution.scenario
    assert dashboard.settle().scenario == planned
    assert dashboard.traces("capacity")[0]["y"] == pytest.approx(renewcap.solve(planned).path.capacity)
    expect(page.locator("#main")).to_be_focused()
    expect(page.locator(".meet-row select")).to_have_value("strike")
    assert dashboard.click("undo").scenario == before


def test_goals_out_of_reach_keep_their_rows_on_a_phone(visit):
    dashboard = visit("?v=1&tab=plan&market.regime=monopoly", flat=True, viewport={"width": 375, "height": 740})
    page = dashboard.page
    expect(row(dashboard, "one_way")).to_contain_text("Contracts are not modelled under a monopoly.")
    expect(page.locator(".plan-table button")).to_have_count(3)
    assert page.evaluate("[document.documentElement, main].every((box) => box.scrollWidth <= 375)")

    type_in(dashboard, "Build limit", "4")
    expect(page.locator(".plan-answer")).to_have_text("No option on its own holds 60 GW in the long run.")
    expect(row(dashboard, "grant")).to_contain_text("At 4 GW a year the fleet cannot pass 57.7 GW.")
    expect(page.locator(".plan-table tbody tr")).to_have_count(5)
    expect(dashboard.card("plan-paths")).to_have_count(0)

    type_in(type_in(dashboard, "Build limit", ""), "Closes to new plants after", "10").click("set-option")
    expect(page.locator(".plan-answer")).to_contain_text("Reaching 60 GW in year 10 costs least with")
    assert dashboard.traces("plan-paths")[0]["y"][10] == pytest.approx(60, rel=2e-3)


def test_a_slow_comparison_shows_its_first_row_and_gives_way_to_a_new_question(visit):
    dashboard = visit("?v=1&tab=plan&goal=nonsense", flat=True)
    page, passed, held = dashboard.page, [], []

    def hold_the_third(route):
        """The first request takes the old answer down, and the second brings the first rows."""
        if len(passed) == 2 and not held:
            held.append(route)
        else:
            passed.append(route.continue_())

    page.route("**/views/plan?*", hold_the_third)
    risk = page.locator("#panel-plan").get_by_role("textbox", name="Risk of withdrawal")
    risk.fill("5")
    risk.press("Enter")
    at_risk = library_plan(dashboard.scenario, "grant", "target").level
    row(dashboard, "grant").get_by_text(rounded(at_risk, 4)).wait_for()
    assert "More lines are being worked out" in dashboard.card("plan-frontier").inner_text()

    risk.fill("0")
    risk.press("Enter")
    held[0].continue_()
    dashboard.settle()
    expect(row(dashboard, "grant")).to_contain_text("788.2")
    expect(page.locator(".plan-pending")).to_have_count(0)
