"""The inputs: their one declaration, the checked `Scenario`, and its links and files."""

from renewcap.scenario.declaration import Parameter, Value
from renewcap.scenario.files import MAX_PINS, ScenarioFile, dump_file, load_file
from renewcap.scenario.scenario import FORMAT, PARAMETERS, Scenario, parameter
from renewcap.scenario.text import from_query, parse_value, to_query

__all__ = [
    "FORMAT",
    "MAX_PINS",
    "PARAMETERS",
    "Parameter",
    "Scenario",
    "ScenarioFile",
    "Value",
    "dump_file",
    "from_query",
    "load_file",
    "parameter",
    "parse_value",
    "to_query",
]
