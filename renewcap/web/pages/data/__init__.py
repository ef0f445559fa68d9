"""Data: a country's own files in, a calibrated scenario of either model out."""

from renewcap.language import N_
from renewcap.web.components import Tab
from renewcap.web.pages.data.callbacks import register
from renewcap.web.pages.data.layout import layout

_STORES = ("offered", "choices", "table", "reading", "figures", "price-years")
TAB = Tab("data", N_("Data"), layout, register, stores={"data-files": [], **{f"data-{name}": {} for name in _STORES}})
