import openpyxl
import pytest

from renewcap import preset
from renewcap.scenario import dump_file
from tests.cli.commands import run


def test_a_files_pins_go_into_the_workbook(tmp_path):
    (source := tmp_path / "set.json").write_bytes(
        dump_file(preset("paper"), [preset("paper-monopoly").replace({"name": "One"})])
    )
    assert run("export", source, "--output", tmp_path / "out.xlsx", "--language", "fr").status == 0
    assert ("Résultat", "Ce scénario", "One") in [
        row[:3] for row in openpyxl.load_workbook(tmp_path / "out.xlsx").active.values
    ]


def test_the_report_links_to_the_address_given(tmp_path):
    run("report", "--set", "subsidy.premium=50", "--address", "https://example.org/tool", "-o", tmp_path / "out.html")
    assert 'href="https://example.org/tool/?v=1&amp;subsidy.premium=50"' in (tmp_path / "out.html").read_text()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--set", "horizon=0", "-o", "old.html"], "horizon is 0"),
        (["--address", "javascript:alert(1)", "-o", "old.html"], "--address"),
        (["-o", "new.pdf"], "writes a .html file"),
        (["-o", "missing/new.html"], "could not be written"),
        (["-o", "."], "could not be written"),
    ],
)
def test_a_refusal_leaves_the_folder_as_it_was(tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.html").write_text("old")
    assert words in run("report", *arguments).refusal
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"old.html": "old"}
