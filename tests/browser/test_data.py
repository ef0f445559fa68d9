import pytest
from playwright.sync_api import expect

from renewcap import calibrate, plan, read_history
from renewcap.history.tables.files import MAX_FILE_BYTES
from renewcap.history.template import template

CAPACITIES = """Parc installé
Année;Éolien (MW);Solaire (MW);Thermique fossile (MW);Gaz (MW);Nucléaire (MW)
2021;18.000;13.000;18.000;12.000;61.000
2022;20.000;15.000;18.000;12.000;61.000
2023;22.000;18.000;17.000;12.000;61.000
2024;24.000;21.000;17.000;12.000;61.000
"""
PRICES = "Country,Year,Price (EUR/MWh)\n" + "".join(
    f"{country},{year},{price + extra}\n"
    for country, extra in (("France", 0), ("Spain", 9))
    for year, price in ((2019, 40), (2023, 90), (2024, 60))
)


def choose(dashboard, label, value):
    dashboard.page.get_by_label(label).select_option(value)
    dashboard.settle()


def paste(dashboard, label, text):
    dashboard.page.get_by_label(label, exact=True).evaluate(
        """(box, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
        }""",
        text,
    )
    dashboard.settle()


def test_from_two_files_to_a_plan_for_a_target(visit, tmp_path):
    files = [tmp_path / "parc.csv", tmp_path / "prices.csv"]
    files[0].write_text(CAPACITIES, encoding="cp1252")
    files[1].write_text(PRICES)
    dashboard = visit("?v=1&tab=data")
    page = dashboard.page
    page.set_input_files("#data-picker", files)
    dashboard.settle()
    page.select_option("#data-country", "France")
    expect(page.locator("#data-understood [role=alert]")).to_contain_text("parc.csv, row 3, column B")
    choose(dashboard, "Decimal mark of parc.csv", ",")
    expect(page.locator("#data-figures tbody tr").first).to_contain_text("2024 45.00 78.00 60.00", use_inner_text=True)
    expect(page.locator("#data-columns")).to_contain_text("Counted within “Thermique fossile (MW)”")

    expect(page.locator("[data-code=crisis_year]")).to_be_visible()
    page.get_by_label("2023*").uncheck()
    dashboard.settle()
    expect(page.locator("[data-code=crisis_year]")).to_have_count(0)
    expect(page.locator("#data-marks tr", has_text="Price level")).to_contain_text("Fitted")
    observed, projected = dashboard.traces("history-capacity")[:2]
    assert (observed["y"][-1], projected["y"][0]) == (45, 45)

    dashboard.click("data-use", "plan")
    files[0].write_text(CAPACITIES.replace(".", ""), encoding="utf-8")
    expected = calibrate(read_history(files, country="France"), [2024]).scenario
    assert dashboard.scenario == expected
    target = page.locator('#main [data-control="planner.target"] input:visible').first
    target.fill("120")
    target.press("Enter")
    dashboard.settle()
    level = plan(expected.replace({"planner.target": 120}), "premium", "target").level
    page.locator("[data-action=apply][data-instrument=premium]:visible").click()
    assert dashboard.settle().scenario.subsidy.premium == pytest.approx(level)


def test_typing_pasting_and_correcting(visit):
    dashboard = visit("?v=1&tab=data")
    page, latest = dashboard.page, dashboard.page.locator("#data-figures tbody tr").first
    page.get_by_text("Or type or paste a table").click()
    paste(dashboard, "Year, row 2", "2018\t4,5\t1\t30\t50\n2019\t5,5\t2\t30\t\n")
    page.get_by_label("Price (EUR/MWh), row 3").fill("48")
    page.keyboard.press("Enter")
    expect(latest).to_contain_text("2019 7.50 30.00 48.00", use_inner_text=True)
    choose(dashboard, "What “Solar (GW)” holds", "other")
    expect(latest).to_contain_text("2019 5.50 32.00", use_inner_text=True)
    paste(dashboard, "Year, row 4", "Jahr\tPreis (€/MWh)\n2020\t31,5")
    expect(latest).to_contain_text("2020 – – 31.50", use_inner_text=True)

    dashboard.click("data-example", "denmark")
    premium = page.locator("#data-calibration").get_by_role("textbox", name="Premium")
    premium.fill("30")
    premium.press("Enter")
    expect(page.locator("#data-marks tr", has_text="Investor response")).to_contain_text("Fitted")
    dashboard.settle().click("data-use", "explore")
    assert (dashboard.scenario.name, dashboard.scenario.subsidy.premium) == ("Denmark", 30)


def test_the_template_downloads_and_a_huge_file_is_refused_unsent(visit, tmp_path):
    dashboard = visit("?v=1&tab=data")
    page, sent = dashboard.page, []
    with page.expect_download() as saved:
        page.get_by_role("link", name="Template").click()
    assert saved.value.path().read_bytes() == template()
    with (tmp_path / "huge.csv").open("wb") as huge:
        huge.truncate(MAX_FILE_BYTES + 1)
    page.on("request", lambda request: sent.append(request.url))
    page.set_input_files("#data-picker", tmp_path / "huge.csv")
    expect(page.locator("#data-refused")).to_contain_text("huge.csv was not added")
    assert not [url for url in sent if "data/read" in url]
