"""One layout for the topics of either model."""

from dash import dcc, html
from dash.development.base_component import Component

from renewcap.presentation.method.parts import Equation, Grid, Topic
from renewcap.web.components import attributes
from renewcap.web.editing.work import Work


def _equation(equation: Equation) -> Component:
    # Dash has no MathML components. The markup is the project's own, never a user's.
    formula = dcc.Markdown(f"<div>{equation.mathml}</div>", dangerously_allow_html=True, className="formula")
    return html.Div([html.Dt(equation.name), html.Dd([formula, html.P(equation.meaning, className="muted")])])


def _table(grid: Grid, title: str) -> Component:
    rows = [
        html.Tr(
            [
                html.Th(heading, scope="row"),
                *(html.Td(cell, className="closer" * ((row, at) in grid.strong)) for at, cell in enumerate(cells, 1)),
            ]
        )
        for row, (heading, *cells) in enumerate(grid.rows)
    ]
    table = html.Table([html.Thead(html.Tr([html.Th(each, scope="col") for each in grid.headings])), html.Tbody(rows)])
    return html.Div(table, className="panel table-scroll", tabIndex=0, role="group", **attributes(aria_label=title))


def section(topic: Topic) -> Component:
    steps = [html.Li([html.H3(title), html.P(text)], className="panel") for title, text in topic.steps]
    parts = [
        html.H2(topic.title),
        topic.lead and html.P(topic.lead, className="lead"),
        *(html.P(paragraph) for paragraph in topic.paragraphs),
        steps and html.Ol(steps, className="steps"),
        topic.equations and html.Dl([_equation(each) for each in topic.equations], className="equations panel"),
        topic.bullets and html.Ul([html.Li(bullet) for bullet in topic.bullets]),
        topic.tables and html.Div([_table(grid, topic.title) for grid in topic.tables], className="pair"),
        topic.footnote and html.P(topic.footnote, className="muted"),
    ]
    return html.Section([part for part in parts if isinstance(part, Component)])


def layout(_work: Work) -> Component:
    parts = [html.Div(id=name, disable_n_clicks=True) for name in ("method-topics", "method-diagnostics")]
    return html.Div(parts, className="prose")
