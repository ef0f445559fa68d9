"""Plan: a question in a sentence, and every option's answer to it side by side."""

from renewcap.language import N_
from renewcap.web.components import Tab
from renewcap.web.pages.plan.callbacks import register
from renewcap.web.pages.plan.layout import layout

TAB = Tab("plan", N_("Plan"), layout, register)
