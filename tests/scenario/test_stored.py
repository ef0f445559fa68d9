"""Format 2 as first released. Never edit its fixtures: every later release must open them whole."""

import json
from pathlib import Path

from renewcap.scenario import from_query, load_file

FIXTURES = Path(__file__).parents[1] / "fixtures"


def holds(opened, stored):
    if isinstance(stored, dict):
        return all(holds(opened[key], value) for key, value in stored.items())
    return opened == stored


def test_a_file_and_a_link_of_format_2_open_whole():
    content = (FIXTURES / "format-2.json").read_bytes()
    stored, opened = json.loads(content), load_file(content)
    for scenario, fields in zip((opened.current, *opened.pinned), (stored["current"], *stored["pinned"]), strict=True):
        assert holds(json.loads(json.dumps(scenario.to_dict())), fields)
    assert from_query((FIXTURES / "format-2-link.txt").read_text().strip()) == opened.current
