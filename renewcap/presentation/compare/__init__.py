"""The Compare tab: several scenarios overlaid and tabulated."""
