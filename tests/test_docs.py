import doctest
import re
from pathlib import Path

import pytest

from tests import parameter_table

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_python_examples_give_what_they_show():
    result = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 10
    assert result.failed == 0


def test_the_parameter_table_is_that_of_the_declaration():
    assert parameter_table.FILE.read_text(encoding="utf-8") == parameter_table.table()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_warning_is_documented():
    codes = re.findall(r'Notice\(\s*"(\w+)"', (ROOT / "renewcap/analysis/notices.py").read_text(encoding="utf-8"))
    manual = (ROOT / "docs" / "model.md").read_text(encoding="utf-8")
    assert len(codes) > 10
    assert [code for code in codes if f"`{code}`" not in manual] == []
