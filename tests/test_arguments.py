"""Whatever is given to a public function, what it raises is one of our errors."""

import inspect
from contextlib import suppress

import pytest

import renewcap
from renewcap import Grid, RenewcapError, Scenario, preset
from renewcap.history import country_history
from renewcap.solvers.budget import time_limit

PAPER, HOURLY = preset("paper"), Scenario.from_dict({"format": 2, "model": "hourly"})
NONSENSE = [None, -1, 1.5, 10**400, "x", b"x", [None], [[1]], {"horizon": 5}, {"a.csv": {"unit": "MW"}}, object()]
TABLE = ("a.csv", b"Year,Wind (GW)\n2022,3")
CALLS = {
    name: function
    for name in renewcap.__all__
    if inspect.isfunction(function := getattr(renewcap, name)) or name in ("Grid", "Sample")
} | {"replace": PAPER.replace, "get": HOURLY.get}


@pytest.mark.parametrize("name", CALLS)
def test_nonsense_raises_no_other_error(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sound = {
        "files": [TABLE],
        "history": country_history("france"),
        "design": Grid({"horizon": [10]}),
        "output": "sweep.csv",
        "ranges": {"horizon": (10, 20)},
        "values": {"horizon": [10]},
        "size": 4,
        "draws": 64,
        "x": "subsidy.premium",
        "y": "subsidy.grant",
    }
    parameters, refused = inspect.signature(CALLS[name]).parameters, 0
    for scenario in (PAPER, HOURLY)[: 1 + ("scenario" in parameters)]:
        given = {key: value for key, value in (sound | {"scenario": scenario}).items() if key in parameters}
        required = {key: None for key, parameter in parameters.items() if parameter.default is parameter.empty}
        for key in parameters:
            for value in NONSENSE:
                refused += 1
                # A value that happens to make sense need not be worked through.
                with suppress(RenewcapError), time_limit(0.002):
                    CALLS[name](**(required | given | {key: value}))
                    refused -= 1
    assert refused >= len(NONSENSE) - 1


def test_the_message_shows_what_was_wanted():
    with pytest.raises(RenewcapError, match=r"price_years is 2024\. It must be something like \[2023, 2024\]"):
        renewcap.calibrate(country_history("france"), 2024)
