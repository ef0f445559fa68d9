"""Links, undo, files, pins and downloads. The fixtures are format 1 as first released: never edit them."""

import csv
import io
import struct
from pathlib import Path
from xml.etree import ElementTree

import pytest

import renewcap
from renewcap.scenario import PARAMETERS, load_file

FIXTURES = Path(__file__).parents[1] / "fixtures"
FILE = (FIXTURES / "format-1.json").read_bytes()
LINK = (FIXTURES / "format-1-link.txt").read_text().strip()
SAVED = load_file(FILE)


def open_file(dashboard, content):
    with dashboard.page.expect_response(lambda response: "/open" in response.url):
        upload = {"name": "mine.json", "mimeType": "application/json", "buffer": content}
        dashboard.page.locator("#scenario-file").set_input_files(upload)
    return dashboard.settle()


def pin_names(dashboard):
    return [box.input_value() for box in dashboard.page.locator("#panel-explore .pin input").all()]


def test_every_field_survives_a_link_and_a_file(visit):
    both = (SAVED.current, *SAVED.pinned)
    assert all(any(each.get(name) != declared.default for each in both) for name, declared in PARAMETERS.items())
    dashboard = visit(LINK, flat=True)
    page = dashboard.page
    assert dashboard.scenario == SAVED.current
    # A look at a box, which shows a rounded value, must not round the scenario.
    dashboard.control("subsidy.premium").locator("input").press("Enter")
    assert load_file(dashboard.download("export", "scenario")).current == SAVED.current

    open_file(dashboard.click("preset", "paper"), FILE.decode().replace("\n", "\r\n").encode("utf-16"))
    assert load_file(dashboard.download("export", "scenarios")) == SAVED
    dashboard.click("restore-pin").click("tab", "method")
    elsewhere = visit(page.evaluate("location.search"), flat=True)
    assert elsewhere.scenario == SAVED.pinned[0]
    assert elsewhere.page.locator("#panel-method").is_visible()
    assert elsewhere.click("tab", "explore").traces("capacity")[0]["y"] == pytest.approx(
        renewcap.solve(SAVED.pinned[0]).path.capacity
    )

    # Two browsers share nothing.
    elsewhere.type("subsidy.premium", 75).click("pin").click("theme")
    dashboard.click("tab", "explore")
    assert dashboard.scenario == SAVED.pinned[0]
    assert pin_names(dashboard) == [SAVED.pinned[0].name]
    assert dashboard.traces("price")[0]["y"] == pytest.approx(renewcap.solve(SAVED.pinned[0]).path.price)


def test_damaged_file_or_link_names_the_field_and_changes_nothing(visit):
    dashboard = visit("?v=1&subsidy.premium=50", flat=True)
    dashboard.tolerated.append("422")
    before, notices = dashboard.scenario, dashboard.page.locator("#notices")
    for content, reason in [(b'{"subsidy": {"premium": -1}}', "subsidy.premium"), (b" " * 300_000, "larger than")]:
        assert open_file(dashboard, content).scenario == before
        assert reason in notices.text_content()
    assert dashboard.open("?v=1&subsidy.premum=40").scenario == before
    assert "subsidy.premum" in notices.text_content()


def test_undo_redo_and_reset(visit):
    dashboard = visit(flat=True)
    keyboard, paper = dashboard.page.keyboard, renewcap.preset("paper")
    dragged = dashboard.drag("subsidy.premium", 40, steps=6).scenario
    typed = dashboard.type("planner.target", 80).scenario
    for keys, expected in [("Control+z", dragged), ("Control+z", paper), ("Control+Shift+z", dragged)]:
        keyboard.press(keys)
        assert dashboard.scenario == expected
        dashboard.expect_capacity(renewcap.solve(expected).path.capacity)
    assert dashboard.click("redo").scenario == typed

    dashboard.control("subsidy.premium").get_by_role("button", name="Reset Premium to 44.48").click()
    assert dashboard.scenario == paper.replace({"planner.target": 80})
    assert dashboard.click("reset-all").scenario == paper
    assert dashboard.page.locator(".control.changed").count() == 0


def test_pins_survive_a_reload(visit):
    dashboard = visit("?v=1&subsidy.premium=50", flat=True)
    page, first, name = dashboard.page, dashboard.scenario, "=1+1 <b>x</b>"
    dashboard.click("pin").type("subsidy.premium", 30)
    for _ in range(6):
        page.locator("#header [data-action=pin]").click()
    assert "6 scenarios are pinned already" in page.locator("#notices").text_content()
    page.locator("#panel-explore .pin input").first.fill(name)
    page.keyboard.press("Enter")
    page.locator("#panel-explore [data-action=remove-pin]").nth(1).click()
    page.locator("#panel-explore [data-action=remove-pin]").first.click()
    page.locator("#notices").get_by_role("button", name="Undo").click()
    page.reload()
    assert pin_names(dashboard.settle()) == [name, "Scenario 3", "Scenario 4", "Scenario 5", "Scenario 6"]
    assert dashboard.traces("capacity")[2]["y"] == pytest.approx(renewcap.solve(first).path.capacity)
    assert dashboard.card("capacity").locator(".legend li").nth(2).text_content() == name
    assert f'"\'{name} (GW)"' in dashboard.download("chart-csv", within=dashboard.card("capacity")).decode()
    assert dashboard.click("restore-pin").scenario == first.replace({"name": name})


def test_chart_downloads_and_table(visit):
    dashboard = visit()
    card, path = dashboard.card("price"), renewcap.solve(dashboard.scenario).path

    def rows(chart):
        content = dashboard.download("chart-csv", within=dashboard.card(chart)).decode("utf-8-sig")
        head, *body = csv.reader(io.StringIO(content))
        return head, [list(map(float, column)) for column in zip(*body, strict=True)]

    head, columns = rows("price")
    assert head == ["Years from the start", "Spot price (€/MWh)", "What a supported plant earns (€/MWh)"]
    assert columns == [pytest.approx(series, rel=1e-12) for series in (path.year, path.price, path.earnings)]
    head, (capacity, reserve, value) = rows("surface")
    assert head == ["Capacity k (GW)", "Reserve y (GW)", "Value U (€/kW)"]
    assert value[40] == pytest.approx(
        renewcap.value_function(dashboard.scenario, capacity[40], reserve[40]).value, 1e-3
    )

    for picture in (card, dashboard.card("surface")):
        png = dashboard.download("chart-image", "png", picture)
        assert (png[1:4], struct.unpack(">II", png[16:24])) == (b"PNG", (1800, 1080))
    words = set(ElementTree.fromstring(dashboard.download("chart-image", "svg", card)).itertext())
    assert {"Spot price over time", "Spot price", "Price P, €/MWh"} <= words

    dashboard.click("chart-table", within=card).type("subsidy.premium", 50)
    assert card.locator("tbody tr").first.locator("td").all_text_contents() == ["0", "65", "115"]


def test_share_copies_without_the_clipboard_api(visit):
    dashboard = visit("?v=1&subsidy.premium=50", flat=True)
    page = dashboard.page
    page.evaluate("Object.defineProperty(navigator, 'clipboard', {value: undefined})")
    dashboard.click("share")
    assert page.locator("#share-status").text_content() == "The link is copied."
    assert page.locator("#share-code svg").bounding_box()["width"] > 300
    page.keyboard.press("Escape")
    box = dashboard.control("name").locator("input")
    box.press("Control+v")
    assert box.input_value() == f"{dashboard.url}?v=1&subsidy.premium=50"


def test_french_keeps_the_scenario_and_its_history(visit):
    dashboard = visit(flat=True)
    page, before = dashboard.page, dashboard.type("planner.target", 70).scenario
    with page.expect_navigation():
        page.locator("#menu-settings summary").click()
        page.get_by_role("button", name="Français").click()
    assert dashboard.settle().scenario == before
    assert "51,7" in page.locator("#panel-explore .key-figures").text_content()
    assert dashboard.control("subsidy.premium").locator("input").input_value() == "44,48"
    assert page.locator("#tab-method").text_content() == "Méthode"
    assert "\r\n0;64,9999" in dashboard.download("chart-csv", within=dashboard.card("price")).decode()
    assert dashboard.click("undo").scenario == renewcap.preset("paper")
    assert dashboard.type("technology.production_cost", "1,400").scenario.technology.production_cost == 1.4


def test_a_named_link_is_the_baseline_with_its_own_instrument_and_calendar(visit):
    dashboard = visit("?v=1&name=Mine&subsidy.grant=700&start_year=2023", flat=True)
    assert dashboard.page.locator(".meet-row select").input_value() == "grant"
    assert dashboard.page.locator(".control.changed").count() == 0
    assert dashboard.type("planner.year", 2030).scenario.planner.year == 7
    assert "(2030)" in dashboard.control("planner.year").inner_text()
    assert dashboard.type("planner.year", 2020).scenario.planner.year == 7
    assert "from 2024 to 2523" in dashboard.control("planner.year").inner_text()
