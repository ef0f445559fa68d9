"""Small pieces that the tab's steps share."""

from collections.abc import Iterable, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from renewcap.web.components import attributes


def fold(title: str, *content: Any, id: str) -> Component:
    return html.Details([html.Summary(title), *content], id=id, className="fold")


def fault(message: str) -> Component:
    return html.P(message, className="data-problem", role="alert")


def row(cells: Sequence[Any], **more: Any) -> Component:
    first, *others = cells
    return html.Tr([html.Th(first, scope="row"), *map(html.Td, others)], **more)


def table(title: str, headings: Sequence[str], rows: Iterable[Sequence[Any] | Component], id: str) -> Component:
    head = [html.Thead(html.Tr([html.Th(text, scope="col") for text in headings]))] if headings else []
    body = html.Tbody([each if isinstance(each, Component) else row(each) for each in rows])
    named = attributes(aria_label=title)
    return html.Div(html.Table([*head, body], id=id), className="table-scroll", tabIndex=0, role="group", **named)
