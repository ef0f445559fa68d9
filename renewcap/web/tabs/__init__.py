"""One module a tab, each declaring a `TAB`."""
