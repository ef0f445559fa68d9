"""The Data tab's routes and figures, without a browser."""

import io
import json

import plotly.graph_objects as go
import pytest

from renewcap import calibrate
from renewcap.history import country_history
from renewcap.history.template import EXAMPLE, template
from renewcap.web import uploads
from renewcap.web.application import create_app
from renewcap.web.tabs.data import CHARTS


@pytest.fixture(scope="module")
def client():
    return create_app().server.test_client()


def upload(client, *files, language="en", **choices):
    form = {"files": [(io.BytesIO(content), name) for name, content in files], "choices": json.dumps(choices)}
    response = client.post(f"/data/read?lang={language}", data=form)
    response.request.input_stream.close()
    return response


def calibration(client, history, **options):
    return client.post("/views/calibration", json={"options": {"data_history": history, **options}})


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_template_goes_round(client, language):
    content = client.get(f"/data/template.csv?lang={language}").data
    history = upload(client, ("t.csv", content), language=language).json["history"]
    assert history["capacity"] == [15, 18, 21, 24, 27]
    assert calibration(client, history).json["charts"].keys() == CHARTS.keys()


def test_an_upload_may_exceed_the_limit_of_other_routes_but_not_its_own(client, monkeypatch):
    padded = template() + b" " * 8_100_000
    assert upload(client, ("t.csv", padded)).json["history"]["year"][0] == 2021
    monkeypatch.setattr(uploads, "MAX_UPLOAD_BYTES", 1000)
    assert upload(create_app().server.test_client(), ("t.csv", padded)).status_code == 413


def test_names_in_a_file_stay_text(client):
    reply = upload(client, ("<i>{0}.csv", b"Year,<b>Wind {x} (GW),<u>Farms (GW)\n2020,1,2")).json["understood"]
    assert "&lt;b&gt;Wind {x}" in reply
    assert not any(tag in reply for tag in ("<i>", "<b>", "<u>"))


def test_a_typed_comma_is_decimal_in_french_and_in_doubt_in_english(client):
    table = [["2020", "10,298", "1", "50"]]
    assert upload(client, table=table, language="fr").json["history"]["capacity"] == [11.298]
    assert 'data-correct="decimal"' in upload(client, table=table).json["understood"]


def test_a_refused_assumption_is_explained_in_place(client):
    history = upload(client, table=EXAMPLE).json["history"]
    reply = calibration(client, history, data_grant=9000)
    assert reply.status_code == 200
    assert "more than a plant costs" in reply.json["slots"]["verdict"]


def test_requests_that_the_page_would_not_send(client):
    assert upload(client, corrections=[1]).status_code == 400
    history = upload(client, table=EXAMPLE).json["history"]
    assert calibration(client, history | {"price": [1]}).status_code == 400


def test_the_history_runs_into_the_projection():
    history = country_history("poland")
    figures = {name: draw(history, calibrate(history)) for name, (draw, *_words) in CHARTS.items()}
    observed, projected = go.Figure(figures.pop("history-capacity")).data[:2]
    assert (observed.x[-1], observed.y[-1]) == pytest.approx((projected.x[0], projected.y[0]))
    assert [len(go.Figure(figure).data) for figure in figures.values()] == [3, 3]
