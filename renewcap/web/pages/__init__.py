"""The tabs, each in a folder with its `layout.py` and `callbacks.py`. A new one is one entry here."""

from renewcap.web.pages import compare, data, explore, method, plan, presenting, risk, tour

# In the order of the header.
TABS = (
    explore.TAB,
    plan.TAB,
    compare.TAB,
    risk.TAB,
    data.TAB,
    method.TAB,
)
# These take the place of the tabs while they are on.
STAGES = (presenting, tour)
