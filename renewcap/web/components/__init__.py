"""The parts that every tab is made of."""

from renewcap.web.components.buttons import attributes, button, edit_button, menu, menu_item, send_edit
from renewcap.web.components.chart_card import card_data, chart_card, chart_output, show_chart
from renewcap.web.components.control import control
from renewcap.web.components.live import live_text, pin_strip
from renewcap.web.components.modal import modal
from renewcap.web.components.notice import notify, warning
from renewcap.web.components.tab import Tab

__all__ = [
    "Tab",
    "attributes",
    "button",
    "card_data",
    "chart_card",
    "chart_output",
    "control",
    "edit_button",
    "live_text",
    "menu",
    "menu_item",
    "modal",
    "notify",
    "pin_strip",
    "send_edit",
    "show_chart",
    "warning",
]
