"""A country's statistics in, a calibrated scenario out."""

from renewcap.history.calibration import Calibration, CannotCalibrate, calibrate
from renewcap.history.countries import COUNTRIES, country_history, country_scenario
from renewcap.history.hourly_market.backtest import BACKTEST, Backtest, backtest
from renewcap.history.hourly_market.calibration import HourlyCalibration, calibrate_hours
from renewcap.history.hourly_market.countries import HOURLY_COUNTRIES, country_of
from renewcap.history.hourly_market.presets import award_gaps, origins, real_awards
from renewcap.history.hours.reading import read_hours
from renewcap.history.hours.record import HourlyYear
from renewcap.history.reading import read_history
from renewcap.history.records import Column, Correction, History, UnreadableData

__all__ = [
    "BACKTEST",
    "COUNTRIES",
    "HOURLY_COUNTRIES",
    "Backtest",
    "Calibration",
    "CannotCalibrate",
    "Column",
    "Correction",
    "History",
    "HourlyCalibration",
    "HourlyYear",
    "UnreadableData",
    "award_gaps",
    "backtest",
    "calibrate",
    "calibrate_hours",
    "country_history",
    "country_of",
    "country_scenario",
    "origins",
    "read_history",
    "read_hours",
    "real_awards",
]
