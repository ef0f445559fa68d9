import json
import os
import subprocess
import sys

import pytest

import renewcap
from renewcap.language import current_language
from tests.cli.commands import run

GRANT = {"name": "Aide à l'investissement", "subsidy": {"grant": 788.2}}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_and_standard_input_give_the_librarys_result(tmp_path, encoding):
    content = json.dumps(GRANT, indent=1, ensure_ascii=False).replace("\n", "\r\n").encode(encoding)
    (file := tmp_path / "grant.json").write_bytes(content)
    expected = renewcap.solve(renewcap.Scenario.from_dict(GRANT)).to_dict()
    assert run("solve", file, "--json").json == run("solve", "-", "--json", stdin=content).json == expected


def test_changes_go_on_top_of_a_preset_and_are_checked_together():
    # Alone, the first would put a above b.
    ran = run("solve", "Paper-Partial", "--set", "reserve.a=1,5", "--set", "reserve.b = 2", "--json")
    assert (
        ran.json
        == renewcap.solve(renewcap.preset("paper-partial").replace({"reserve.a": 1.5, "reserve.b": 2})).to_dict()
    )


def test_a_folder_does_not_hide_the_preset_of_its_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "paper").mkdir()
    assert run("solve", "paper", "--json").json["long_run"]["capacity"] == pytest.approx(60)


def test_the_table_gives_the_finding_and_calendar_years():
    lines = run("solve", "--set", "start_year=2025").out.splitlines()
    assert "capacity is 60\u00a0GW in 2035" in lines[0]
    assert ["2025", "30.0", "70.0", "65.0"] in [line.split()[:4] for line in lines]  # 6.5e6 / 100,000 MW
    assert lines[-1].split()[:4] == ["2075", "60.0", "70.0", "50.0"]


def test_warnings_are_printed():
    (warning, *_others) = renewcap.solve(renewcap.Scenario()).warnings
    assert " ".join(warning.message.split()) in " ".join(run("solve", "--set", "subsidy.premium=0").out.split())


def test_french_holds_for_one_command():
    assert "30,0" in run("solve", "--language", "fr").out
    assert "attend un champ" in run("solve", "--set", "x", "--language", "FR").refusal
    assert "--json" in run("solve", "--language", "fr", "--json=1").refusal
    assert current_language() == "en"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve", "nowhere.json"], "no file or preset named nowhere.json"),
        (["solve", "."], "could not be read"),
        (["solve", "x" * 5000], "could not be read"),
        (["solve", __file__], "test_solve.py was not opened"),
        (["solve", "-"], "not valid JSON"),
        (["solve", "--set", "subsidy.premum=3"], "Did you mean subsidy.premium?"),
        (["solve", "--set", "subsidy.premium"], "subsidy.premium=50"),
        (["solve", "--set", "subsidy.premium=nan"], "from 0 to 1,000"),
        (["solve", "--set", "subsidy.grant=1,400"], "could mean"),
        (["solve", "--language", "xx"], "Choose one of: en, fr"),
        (["solve", "--jsn"], "--jsn"),
        (["slove"], "slove"),
        (["serve", "--port", "70000"], "--port"),
    ],
)
def test_bad_input_is_one_message(arguments, words):
    assert words in run(*arguments).refusal


@pytest.mark.parametrize("arguments", [["--set", "name={}"], ["{}"], ["--set", "{}=1"], ["--{}"]])
def test_a_users_text_cannot_drive_the_terminal(arguments):
    ran = run("solve", *(argument.format("\x1b]0;x\x07\x9b2J\r\u202e") for argument in arguments))
    assert "\\x1b" in ran.out + ran.err
    assert not set("\x1b\x07\x9b\r\u202e") & set(ran.out + ran.err)


def test_reproduce_sets_the_printed_figures_beside_the_computed():
    rows = [line.split()[-3:] for line in run("reproduce").out.splitlines()]
    assert ["133,400", "133,449", "132,182"] in rows  # the paper's, then two independent solvers'
    assert run("reproduce", "--json").json["rows"][0]["at_half"] == pytest.approx(3000 * 15 + 0.169314718 * 1.4e6)


def test_it_runs_as_a_module_on_a_plain_terminal_without_the_web_stack():
    command = [sys.executable, "-X", "importtime", "-m", "renewcap", "solve"]
    ran = subprocess.run(
        command, env=os.environ | {"PYTHONIOENCODING": "ascii"}, capture_output=True, text=True, check=True
    )
    imported = {line.split("|")[-1].strip() for line in ran.stderr.splitlines()}
    assert "numpy" in imported
    assert not imported & {"dash", "flask", "plotly", "xlsxwriter", "openpyxl", "scipy.stats"}
    assert "Long-run capacity" in ran.stdout
