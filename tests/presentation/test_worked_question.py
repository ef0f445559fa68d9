"""docs/worked-question.md, against the briefing that its command writes."""

import re

import pytest

from tests.cli.commands import run
from tests.deployment import ROOT
from tests.presentation.exports.reading import Document
from tests.presentation.hourly_cases import numbers_in

MANUAL = (ROOT / "docs" / "worked-question.md").read_text(encoding="utf-8")
NUMBER = r"[−+]?\d[\d,]*(?:\.\d+)?"


@pytest.fixture(scope="module")
def texts(tmp_path_factory):
    *command, name = re.search(r"```sh\nrenewcap (.*)\n", MANUAL)[1].split()
    file = tmp_path_factory.mktemp("briefing") / name
    assert run(*command, file).status == 0
    return [" ".join(text.split()) for text in Document(file.read_bytes()).texts if text]


def assert_alike(printed, quoted):
    """Years are exact, and the rest within the model's stated accuracy."""
    assert numbers_in(printed) == [
        each if each > 1900 else pytest.approx(each, rel=0.01) for each in numbers_in(quoted)
    ]


def test_each_quotation_is_in_the_briefing(texts):
    quotations = [" ".join(each.replace(">", " ").split()) for each in re.findall(r"(?:^> .*\n)+", MANUAL, re.M)]
    assert len(quotations) == 5
    for quotation in quotations:
        printed = re.search(NUMBER.join(map(re.escape, re.split(NUMBER, quotation))), "\n".join(texts))
        assert printed, quotation
        assert_alike(printed[0], quotation)


def test_the_table_is_the_plan_s(texts):
    rows = re.findall(r"^\| (.*?) \| (.*? bn €) \| (.*? bn €) \|$", MANUAL, re.M)
    assert len(rows) == 4
    for label, cost, peak in rows:
        _tenders, printed_cost, _all_rounds, _wind, _solar, printed_peak = texts[texts.index(label) + 1 :][:6]
        assert_alike(f"{printed_cost} {printed_peak}", f"{cost} {peak}")


def test_fuel_prices_matter_most(texts):
    assert any("“Change in fuel and carbon prices” matters most" in text for text in texts)
