"""The dashboard, on a solver that fails at a premium of 50."""

from renewcap import analysis
from renewcap.errors import SolverError
from renewcap.web import create_app


def create_server():
    solve = analysis.solve

    def failing(scenario):
        if scenario.subsidy.premium == 50:
            raise SolverError("The path did not converge.")
        return solve(scenario)

    analysis.solve = failing
    return create_app().server
