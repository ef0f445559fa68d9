import pytest

from renewcap import RenewcapError
from renewcap.settings import Settings
from tests.deployment import ROOT


def test_the_default_is_loopback_even_on_a_platforms_port():
    assert Settings.from_environment({"RENEWCAP_HOST": ""}).bind == "127.0.0.1:8050"
    assert Settings.from_environment({"PORT": "5000", "HOST": "0.0.0.0"}).bind == "127.0.0.1:5000"
    assert Settings.from_environment({"PORT": "5000", "RENEWCAP_PORT": "81", "RENEWCAP_HOST": "::"}).bind == "[::]:81"


@pytest.mark.parametrize("typed", ["tools/rc", "/tools/rc", "tools/rc/", " /tools/rc/ "])
def test_a_prefix_may_have_its_slashes_or_not(typed):
    assert Settings.from_environment({"RENEWCAP_PREFIX": typed}).prefix == "/tools/rc/"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PORT", "http"),
        ("RENEWCAP_HOST", "localhost:80"),
        ("RENEWCAP_WORKERS", "0"),
        ("RENEWCAP_PREFIX", "https://example.org/rc"),
        ("RENEWCAP_TRUSTED_PROXY", "127.0.0.1, yes"),
        ("RENEWCAP_TIME_LIMIT", "nan"),
    ],
)
def test_a_bad_value_is_named(name, value):
    with pytest.raises(RenewcapError, match=f"^{name} is '{value}'. It must be"):
        Settings.from_environment({name: value})


@pytest.mark.parametrize("name", ["RENEWCAP_PASWORD", "renewcap_password", "RENEWCAP_PASSWD"])
def test_a_misspelt_password_does_not_leave_the_server_open(name):
    with pytest.raises(RenewcapError, match="Did you mean RENEWCAP_PASSWORD"):
        Settings.from_environment({name: "secret"})


def test_the_guide_lists_every_setting():
    guide = (ROOT / "docs" / "deploying.md").read_text()
    assert [name for name in Settings.model_fields if f"`RENEWCAP_{name.upper()}`" not in guide] == []
