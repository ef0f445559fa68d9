import pytest

from renewcap import RenewcapError
from renewcap.settings import Settings, usable_cores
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


@pytest.mark.parametrize(
    "name",
    [
        *(f"RENEWCAP_{ending}" for ending in ("PASWORD", "PASSWD", "PASS", "PWD", "PW", "SECRET", "API_KEY", "TOKEN")),
        *("renewcap_password", "RENEWCAP-PASSWORD", "RENEWCAPPASSWORD", "RENEWCAP_SERVICE_PASSWORD"),
    ],
)
def test_a_misspelt_password_does_not_leave_the_server_open(name):
    with pytest.raises(RenewcapError, match="Did you mean RENEWCAP_PASSWORD"):
        Settings.from_environment({name: "secret"})


def test_any_other_unknown_name_is_warned_of_without_its_value(caplog):
    assert Settings.from_environment({"RENEWCAP_COLOUR": "mauve", "RENEWCAP_PASSWORD": ""}) == Settings()
    assert caplog.messages == [
        "There is no setting RENEWCAP_COLOUR, so it is ignored.",
        "RENEWCAP_PASSWORD is empty, so the server asks for no password.",
    ]


def test_what_kubernetes_says_of_services_is_passed_over(caplog):
    injected = {"PORT": "5000"}
    for service in ("RENEWCAP", "RENEWCAP_AUTH"):
        injected |= {f"{service}_PORT{ending}": "tcp://10.0.0.11:80" for ending in ("", "_80_TCP")}
        injected |= {f"{service}_SERVICE_HOST": "10.0.0.11", f"{service}_PORT_80_TCP_ADDR": "10.0.0.11"}
        injected |= {
            f"{service}_{ending}": "80" for ending in ("SERVICE_PORT", "SERVICE_PORT_HTTP", "PORT_80_TCP_PORT")
        }
    assert (Settings.from_environment(injected).bind, caplog.messages) == ("127.0.0.1:5000", [])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("ending", ["", "\n", "\r\n"])
def test_the_password_may_be_in_a_file(tmp_path, encoding, ending):
    (tmp_path / "secret").write_bytes(f"sésame 1{ending}".encode(encoding))
    assert Settings.from_environment({"RENEWCAP_PASSWORD_FILE": str(tmp_path / "secret")}).password == "sésame 1"


@pytest.mark.parametrize("content", [None, b"", b" \n", b"one\ntwo", b"s\xe9same"])
def test_a_password_file_that_cannot_serve_stops_the_server(tmp_path, content):
    if content is not None:
        (tmp_path / "secret").write_bytes(content)
    with pytest.raises(RenewcapError, match=r"^RENEWCAP_PASSWORD_FILE must name a file"):
        Settings.from_environment({"RENEWCAP_PASSWORD_FILE": str(tmp_path / "secret")})


def test_a_platform_may_choose_the_workers():
    assert Settings.from_environment({"WEB_CONCURRENCY": "7"}).workers == 7
    assert Settings.from_environment({"WEB_CONCURRENCY": "7", "RENEWCAP_WORKERS": "3"}).workers == 3


@pytest.mark.parametrize(
    ("files", "cores"),
    [
        ({}, 16),
        ({"cpu.max": "max 100000\n"}, 16),
        ({"cpu.max": "150000 100000\n"}, 2),
        ({"cpu/cpu.cfs_quota_us": "50000\n", "cpu/cpu.cfs_period_us": "100000\n"}, 1),
        ({"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, 16),
    ],
)
def test_a_containers_quota_bounds_the_cores(tmp_path, monkeypatch, files, cores):
    monkeypatch.setattr("os.sched_getaffinity", lambda _process: range(16), raising=False)
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert usable_cores(tmp_path) == cores


def test_the_guide_lists_every_setting():
    guide = (ROOT / "docs" / "deploying.md").read_text()
    assert [name for name in Settings.model_fields if f"`RENEWCAP_{name.upper()}`" not in guide] == []
