"""The worked question of docs/planning.md, run as it is printed."""

import re

import pytest

import renewcap
from renewcap.analysis import alone
from tests.cli.commands import run
from tests.deployment import ROOT

MANUAL = (ROOT / "docs" / "planning.md").read_text()


@pytest.mark.parametrize("position", [0, 1])
def test_each_command_prints_the_rows_and_the_answer_below_it(position):
    command, table, answer = re.findall(r"```sh\nrenewcap (.*?)\n```(.*?)^> (.*?)$", MANUAL, re.S | re.M)[position]
    printed = " ".join(run(*command.split()).out.split())
    rows = [" ".join(row.replace("|", " ").split()) for row in re.findall(r"^\| .*", table, re.M)]
    assert [text for text in [*rows, answer] if text not in printed] == []


def test_a_contract_pushed_to_the_deadline_costs_more_and_overshoots():
    paper = renewcap.preset("paper")
    contract = renewcap.plan(alone(paper, "two_way"), "strike", "deadline", year=8).solution
    assert contract.support_cost > renewcap.plan(paper, "premium", "deadline", year=8).solution.support_cost
    # Steady building: K(8) = k* − (k* − 30)·2^−0.8 = 60 gives k* = 100.5.
    assert contract.long_run.capacity == pytest.approx(100.5, rel=5e-3)
