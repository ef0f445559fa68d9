"""The risk studies in `renewcap export` and `renewcap report`."""

import openpyxl
import pytest

from renewcap import preset, simulate
from tests.cli.commands import run


def test_the_workbook_holds_every_study_and_every_draw(tmp_path):
    options = [
        "--vary",
        "technology.installation_cost=900:1500",
        "--set",
        "subsidy.grant=1000",
        "--draws=64",
        "--seed=4",
    ]
    assert run("export", *options, "-o", tmp_path / "out.xlsx").status == 0
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert {"What matters most", "Two inputs together", "What credibility is worth"} < set(book.sheetnames)
    scenario = preset("paper").replace({"subsidy.grant": 1000})
    study = simulate(scenario, {"technology.installation_cost": (900, 1500)}, draws=64, seed=4)
    rows = list(book["How likely"].values)
    figures = {row[0]: row[1] for row in rows}
    assert figures["Chance of the target"] == study.chance.value
    assert figures["Cost of support at P90, bn €"] == pytest.approx(study.cost.p90 / 1e9)
    assert [row[1] for row in rows[-64:]] == pytest.approx(study.draws.values[:, 0])
    assert [row[4] for row in rows[-64:]].count("not solved") == study.failed > 0
    # With one draw in six refused, no level gives a chance of 90%.
    assert "No level of this support gives a 90% chance" in book["Risk"]["A2"].value
    assert "more than a plant costs" in book["Risk"]["A2"].value
    assert book["How likely"]["A2"].value.endswith("% to 100%.")


def test_the_briefing_has_the_studies_only_if_asked(tmp_path):
    run("report", "-o", plain := tmp_path / "plain.html")
    run("report", "--risk", "--draws=64", "-o", full := tmp_path / "full.html")
    for words in ("matters most", "investors know them", "the premium must be at least", "55.08", "stops rivals"):
        assert (words in plain.read_text("utf-8"), words in full.read_text("utf-8")) == (False, True)
    assert "low end first" in run("report", "--vary=market.price_scale=2e6:1e6", "-o", plain).refusal
