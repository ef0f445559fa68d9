"""The baseline of `page.py`: Explore's charts in a stock Dash app, precomputed, so that it has nothing to solve."""

from dash import Dash, Input, Output, dcc, html

from renewcap.presentation.explore.charts import CHARTS, Subject
from renewcap.presentation.figure import standalone
from renewcap.presets import preset
from renewcap.web.tabs.explore import MAIN

PREMIUMS = range(40, 71)
SIZES = {"capacity": (520, 250), "price": (520, 250)}  # the others are 340 x 250, as on Explore


def _figure(name, premium):
    figure = standalone(CHARTS[name].build(Subject(preset("paper").replace({"subsidy.premium": premium}))))
    figure["layout"]["showlegend"] = False  # Explore's are not Plotly's
    return figure


def _app(names, prefix, server=True):
    figures = {premium: [_figure(name, premium) for name in names] for premium in PREMIUMS}
    app = Dash(__name__, server=server, url_base_pathname=prefix, update_title=None)
    slider = dcc.Slider(PREMIUMS[0], PREMIUMS[-1], 1, value=44, marks=None, updatemode="drag", id="premium")
    graphs = [
        dcc.Graph(
            id=f"graph-{name}",
            config={"displayModeBar": False},
            style=dict(zip(("width", "height"), SIZES.get(name, (340, 250)), strict=True)),
        )
        for name in names
    ]
    app.layout = html.Div(
        [
            html.Div(slider, style={"width": 400}, **{"data-field": "subsidy.premium"}),
            html.Div(graphs, style={"display": "flex", "flexWrap": "wrap", "width": 1100}),
        ]
    )
    app.callback([Output(f"graph-{name}", "figure") for name in names], Input("premium", "value"))(figures.get)
    return app


def create_server():
    server = _app(MAIN, "/five/").server
    _app(MAIN[:4], "/four/", server)
    server.add_url_rule("/healthz", "health", lambda: "ok")
    return server
