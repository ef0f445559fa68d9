"""The frame round every tab: the header and its menus, the notices, the sidebar and the dialogs."""

from babel import Locale
from dash import html
from dash.development.base_component import Component

from renewcap.language import _, current_language, languages
from renewcap.presets import HOURLY_PRESETS, PAPER_PRESETS, PRESETS
from renewcap.web import stage
from renewcap.web.contents import EXPORTS, TABS
from renewcap.web.parts import attributes, button, dialog, menu
from renewcap.web.sidebar import sidebar


def _scenario_menu() -> Component:
    groups = {
        _("From the paper"): list(PAPER_PRESETS),
        _("Countries"): [name for name in PRESETS if name not in {**PAPER_PRESETS, **HOURLY_PRESETS}],
    }
    columns = [
        html.Div([html.P(title), *(button(_(PRESETS[name]), "preset", name) for name in names)])
        for title, names in groups.items()
        if names
    ]
    return menu(
        _("Scenario"),
        html.Div(columns, className="menu-columns"),
        html.Hr(),
        button(_("Open a file…"), "open-file"),
        button(_("Reset all controls"), "reset-all"),
        look="",
        id="menu-scenario",
    )


def _settings_menu() -> Component:
    others = [language for language in languages() if language != current_language()]
    return menu(
        _("Display and language"),
        *stage.menu_entries(),
        button(_("Switch between light and dark"), "theme", icon="theme"),
        *(
            button((Locale.parse(language).display_name or language).capitalize(), "language", language, icon="globe")
            for language in others
        ),
        look="quiet icon-only",
        icon="more",
        id="menu-settings",
    )


def _header() -> Component:
    tabs = [
        html.Button(
            _(tab.label),
            id=f"tab-{tab.name}",
            type="button",
            role="tab",
            **attributes(data_action="tab", data_value=tab.name, aria_controls=f"panel-{tab.name}"),
        )
        for tab in TABS
    ]
    exports = [button(_(export.label), "export", export.name) for export in EXPORTS]
    tools = [
        *stage.header_tools(),
        button(_("Undo"), "undo", look="quiet icon-only", icon="undo"),
        button(_("Redo"), "redo", look="quiet icon-only", icon="redo"),
        button(_("Pin"), "pin", look="quiet", icon="pin"),
        button(_("Share"), "share", look="quiet", icon="share"),
        menu(_("Export"), *exports, icon="download", id="menu-export"),
        _settings_menu(),
    ]
    return html.Header(
        [
            html.H1("renewcap"),
            _scenario_menu(),
            html.Div(tabs, role="tablist", **attributes(aria_label=_("Sections"))),
            html.Div(tools, className="tools"),
        ],
        id="header",
    )


def _share_dialog() -> Component:
    return dialog(
        "share",
        _("Share this scenario"),
        html.P(_("The link holds every input. Whoever opens it sees the same numbers.")),
        html.Div([html.Div(id="share-link"), button(_("Copy"), "copy-link", look="primary")], className="share-row"),
        html.P(id="share-status", role="status"),
        html.P(_("This address works on this computer only."), id="share-local", className="warning"),
        html.Div(id="share-code", role="img", **attributes(aria_label=_("QR code of the link"))),
    )


def page() -> Component:
    panels = [
        html.Div(
            tab.layout(),
            id=f"panel-{tab.name}",
            role="tabpanel",
            hidden=True,
            **attributes(aria_labelledby=f"tab-{tab.name}", data_sidebar="" if tab.sidebar else None),
        )
        for tab in TABS
    ]
    return html.Div(
        [
            button(_("Skip to the results"), "skip", look="skip primary"),
            _header(),
            html.Div([sidebar(), html.Main([*panels, *stage.layout()], id="main", tabIndex=0)], id="workspace"),
            button(_("Controls"), "drawer", look="primary drawer-button", icon="sliders"),
            html.Div(id="notices", role="alert"),
            _share_dialog(),
        ],
        id="page",
        disable_n_clicks=True,
    )
