"""The Explore tab: the charts of one scenario."""
