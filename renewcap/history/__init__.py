"""A country's statistics in, a calibrated scenario out."""

from renewcap.history.calibration import Calibration, CannotCalibrate, calibrate
from renewcap.history.countries import COUNTRIES, country_history, country_scenario
from renewcap.history.hourly_market.calibration import HourlyCalibration, calibrate_hours
from renewcap.history.hours.reading import read_hours
from renewcap.history.hours.record import HourlyYear
from renewcap.history.reading import read_history
from renewcap.history.records import Column, Correction, History, UnreadableData

__all__ = [
    "COUNTRIES",
    "Calibration",
    "CannotCalibrate",
    "Column",
    "Correction",
    "History",
    "HourlyCalibration",
    "HourlyYear",
    "UnreadableData",
    "calibrate",
    "calibrate_hours",
    "country_history",
    "country_scenario",
    "read_history",
    "read_hours",
]
