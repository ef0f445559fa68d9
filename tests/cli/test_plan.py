import re

import pytest

import renewcap
from renewcap.analysis import OPTIONS
from tests.cli.commands import run
from tests.deployment import ROOT


@pytest.mark.parametrize(
    ("arguments", "question"),
    [
        ([], {"goal": "target"}),
        (["--goal", "optimum"], {"goal": "optimum"}),
        (["--year", "4"], {"goal": "deadline", "year": 4}),
        (["--budget", "2e10"], {"goal": "budget", "budget": 2e10}),
    ],
)
def test_one_instrument_gives_the_librarys_plan(arguments, question):
    expected = renewcap.plan(renewcap.preset("paper"), "premium", **question).to_dict()
    assert run("plan", "--instrument", "premium", *arguments, "--json").json == expected


def test_one_instrument_in_words():
    assert "Premium: 44.483 €/MWh" in run("plan", "--instrument", "premium").out  # 133,449 €/MW/year over 3000 h


def test_every_option_reaches_the_target_on_its_own():
    options = run("plan", "--json").json["options"]
    assert list(options) == list(OPTIONS)
    assert [plan["solution"]["long_run"]["capacity"] for plan in options.values()] == pytest.approx([60] * 5)
    assert options["grant"]["solution"]["scenario"]["subsidy"]["premium"] == 0
    assert options["one_way"]["level"] == pytest.approx(options["premium"]["level"] + 50, rel=1e-6)


def test_an_option_that_cannot_get_there_keeps_its_row_and_its_reason():
    arguments = ["plan", "paper-monopoly", "--set", "planner.target=400"]
    options, text = run(*arguments, "--json").json["options"], " ".join(run(*arguments).out.split())
    assert [key for key, answer in options.items() if "error" in answer] == ["grant", "one_way", "two_way"]
    assert text.count("none: see below") == 3
    assert f"Grant: {' '.join(options['grant']['error']['message'].split())}" in text


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--instrument", "premium", "--set", "system.build_limit=4"], "cannot pass 57.7 GW"),
        (["--instrument", "tax"], "grant, premium, price_linked, strike"),
        (["--goal", "soon"], "target, optimum, deadline, budget"),
        (["--year", "2035"], "from 1 to 500"),
        (["--year", "5", "--budget", "1e9"], "--goal"),
    ],
)
def test_refusals(arguments, words):
    assert words in run("plan", *arguments).refusal


@pytest.mark.parametrize("example", re.findall("^renewcap (.*)", (ROOT / "docs" / "command-line.md").read_text(), re.M))
def test_the_manuals_examples_run(example, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ran = run(*example.split())
    assert (ran.status, ran.err, bool(ran.out)) == (0, "", True)
