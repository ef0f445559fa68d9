import socket

from tests.cli.commands import run


def test_a_port_in_use_is_one_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Cannot listen on 127.0.0.1:{port}" in run("serve", "--port", port).refusal


def test_a_bad_setting_is_one_message(monkeypatch):
    monkeypatch.setenv("RENEWCAP_WORKERS", "many")
    assert "RENEWCAP_WORKERS is 'many'" in run("serve").refusal
