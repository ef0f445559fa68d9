"""The frame round every tab: the header and its menus, the sidebar, pins, sharing, exports and the charts' menus."""
