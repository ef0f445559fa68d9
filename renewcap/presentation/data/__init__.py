"""The Data tab: a calibration in charts and words."""
