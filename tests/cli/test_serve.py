import json
import os
import shutil
import socket
import subprocess
import sys
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

import pytest

from tests.cli.commands import run
from tests.deployment import ROOT, deployed

SERVE = f"PYTHONPATH={ROOT} exec python -P -m renewcap serve"


def test_a_port_in_use_is_one_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Cannot listen on 127.0.0.1:{port}" in run("serve", "--port", port).refusal


def test_a_bad_setting_is_one_message(monkeypatch):
    monkeypatch.setenv("RENEWCAP_WORKERS", "many")
    assert "RENEWCAP_WORKERS is 'many'" in run("serve").refusal


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl is not installed")
def test_tls_with_a_relative_certificate_passes_the_containers_health_check(tmp_path):
    make = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=x -keyout k.pem -out c.pem"
    subprocess.run(make.split(), cwd=tmp_path, check=True, capture_output=True)
    (tmp_path / "numpy.py").write_text("raise SystemExit('imported from the working folder')")
    settings = {"GUNICORN_CMD_ARGS": "--certfile c.pem --keyfile k.pem", "RENEWCAP_PORT": "tcp://10.0.0.11:80"}
    with deployed(SERVE, tmp_path, WEB_CONCURRENCY="1", **settings) as server:
        environment = os.environ | settings | {"PORT": str(urlsplit(server.url).port), "RENEWCAP_HOST": "0.0.0.0"}
        assert subprocess.run([sys.executable, ROOT / "deploy/healthcheck.py"], env=environment).returncode == 0
        assert len(server.workers()) == 1


def test_where_gunicorn_cannot_run_another_server_does(tmp_path):
    """Windows has no `grp` module, which gunicorn imports."""
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.modules['grp'] = None")
    with (
        deployed(f"PYTHONPATH={tmp_path} exec python -m renewcap serve") as server,
        build_opener(ProxyHandler({})).open(server.url + "api/v1/solve", b'{"horizon": 3}') as reply,
    ):
        assert (reply.headers["Server"], json.load(reply)["path"]["year"]) == ("waitress", [0, 1, 2, 3])
