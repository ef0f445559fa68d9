"""What the page is made of. A new tab or export is one entry here."""

from renewcap.web import keeping, stage, taking_away
from renewcap.web.tabs import compare, data, explore, method, plan, risk

# In the order of the header.
TABS = (
    explore.TAB,
    plan.TAB,
    compare.TAB,
    risk.TAB,
    data.TAB,
    method.TAB,
)
EXPORTS = (
    *taking_away.DOCUMENTS,
    *keeping.SCENARIO_FILES,
)  # fmt: skip
VIEWS = (*keeping.VIEWS, *stage.VIEWS, *(view for tab in TABS for view in tab.views))

# Keys of the address that belong to the page, not to the scenario.
PAGE_KEYS = ("tab", "goal", "lang")
