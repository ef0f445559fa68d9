"""The result in a sentence, and the key figures under it."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from renewcap.presentation.wording import KeyFigure


def figure_card(figure: KeyFigure) -> Component:
    return html.Div([html.Dt(figure.label), html.Dd(figure.value), html.Dd(figure.detail)])


def summary(headline: str, figures: Sequence[KeyFigure]) -> list[Component]:
    return [
        html.H2(headline, className="headline"),
        html.Dl([figure_card(each) for each in figures], className="key-figures"),
    ]
