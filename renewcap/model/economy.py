"""A scenario's equations: price, payoff, building rule and reserve drift. It is a `Problem` for the solvers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np

from renewcap.scenario import Scenario
from renewcap.solvers.problem import Real, Rows, Sloped, every, largest, rows_of

MW_PER_GW = 1000.0
KW_PER_MW = 1000.0


@dataclass(frozen=True)
class Economy:
    """The starting state, the horizon and the planner's wishes are left out: the value of a plant ignores them.

    A `Real` field is a number, or an array when several economies are stacked into one batch.
    """

    installation_cost: Real
    production_cost: Real
    hours: Real
    decay: Real
    price_scale: Real
    price_offset: Real
    interest: Real
    responsiveness: Real
    build_limit: Real
    a: Real
    b: Real
    gamma: Real
    grant: Real
    premium: Real
    price_linked: Real
    strike: Real
    withdrawal_risk: Real
    price_scale_change: Real
    installation_cost_change: Real
    monopoly: bool
    can_dismantle: bool
    reserve_moves: bool
    contract: str
    closes: float
    ends: float
    outlook_years: float | None

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        technology, subsidy, reserve, outlook = (
            scenario.technology,
            scenario.subsidy,
            scenario.reserve,
            scenario.outlook,
        )
        moves, limit = reserve.kind == "linear", scenario.system.build_limit
        ends = math.inf if subsidy.ends_after is None else subsidy.ends_after
        return cls(
            installation_cost=technology.installation_cost * KW_PER_MW,
            production_cost=technology.production_cost,
            hours=technology.full_load_hours,
            decay=technology.decay_rate,
            price_scale=scenario.market.price_scale,
            price_offset=scenario.market.price_offset,
            interest=scenario.investors.discount_rate,
            responsiveness=scenario.investors.responsiveness,
            build_limit=math.inf if limit is None else limit * MW_PER_GW,
            a=reserve.a if moves else 0.0,
            b=reserve.b if moves else 1.0,
            gamma=reserve.gamma * MW_PER_GW if moves else 0.0,
            grant=subsidy.grant * KW_PER_MW,
            premium=subsidy.premium,
            price_linked=subsidy.price_linked,
            strike=0.0 if subsidy.contract == "none" else subsidy.strike,
            withdrawal_risk=subsidy.withdrawal_risk,
            price_scale_change=outlook.price_scale_change,
            installation_cost_change=outlook.installation_cost_change,
            monopoly=scenario.market.regime == "monopoly",
            can_dismantle=scenario.investors.can_dismantle,
            reserve_moves=moves,
            contract=subsidy.contract,
            closes=ends if subsidy.closes_after is None else min(subsidy.closes_after, ends),
            ends=ends,
            outlook_years=outlook.years if outlook.price_scale_change or outlook.installation_cost_change else None,
        )

    def changed(self, **changes: Any) -> Self:
        """As `dataclasses.replace`, which is ten times slower. A drag of a slider asks for dozens."""
        copy = object.__new__(type(self))
        vars(copy).update(vars(self), **changes)
        return copy

    @property
    def structure(self) -> tuple[Any, ...]:
        """What economies must share to be stacked."""
        shared = (getattr(self, name) for name in _SHARED)
        return (*shared, math.isinf(self.build_limit), self.withdrawal_risk > 0)

    @classmethod
    def stack(cls, economies: Sequence[Self]) -> Self:
        columns = {name: [getattr(economy, name) for economy in economies] for name in _STACKED}
        differing: dict[str, Any] = {name: np.array(column) for name, column in columns.items() if len(set(column)) > 1}
        return economies[0].changed(**differing)

    def select(self, rows: Rows) -> Self:
        return self.changed(**{name: rows_of(getattr(self, name), rows) for name in _STACKED})

    def unsupported(self) -> Self:
        off: dict[str, Any] = dict.fromkeys(("grant", "premium", "price_linked", "strike", "withdrawal_risk"), 0.0)
        return self.changed(contract="none", closes=math.inf, ends=math.inf, **off)

    def frozen_at(self, time: float) -> Self:
        """The economy that a plant built at `time` would face if nothing changed again."""
        if not self.dates:
            return self
        return (self if time < self.closes or math.isinf(self.closes) else self.unsupported()).changed(
            price_scale=self.price_scale_at(time),
            installation_cost=self.installation_cost_at(time),
            price_scale_change=0.0,
            installation_cost_change=0.0,
            outlook_years=None,
            closes=math.inf,
            ends=math.inf,
        )

    @property
    def discount(self) -> Real:
        return self.interest + self.decay

    @property
    def building_bounds(self) -> tuple[Real, Real]:
        return -math.inf if self.can_dismantle else 0.0, self.build_limit

    @property
    def reserve_rate(self) -> Real | None:
        return self.b if self.reserve_moves else None

    @property
    def dates(self) -> tuple[float, ...]:
        if self.closes == math.inf and self.outlook_years is None:
            return ()
        dates = {self.closes, self.ends, self.outlook_years or math.inf}
        return tuple(sorted(dates - {math.inf}))

    @property
    def handover(self) -> float | None:
        return self.closes if self.closes < self.ends else None

    @property
    def annual_cost(self) -> Real:
        """The paper's c̄, € per MW per year."""
        return self.hours * self.production_cost + self.discount * self.installation_cost

    @property
    def annual_subsidy(self) -> Real:
        """The paper's c̄_sub, € per MW per year."""
        return self.hours * self.premium + self.discount * self.grant

    def price_scale_at(self, time: Real) -> Real:
        return self._with_outlook(self.price_scale, self.price_scale_change, time)

    def installation_cost_at(self, time: Real) -> Real:
        return self._with_outlook(self.installation_cost, self.installation_cost_change, time)

    def _with_outlook(self, level: Real, change: Real, time: Real) -> Real:
        if self.outlook_years is None:
            return level
        return level * (1 + change * np.minimum(time / self.outlook_years, 1.0))

    def price(self, time: Real, capacity: Real, reserve: Real) -> Real:
        """P = p / (K + Y + ε), €/MWh."""
        return self.price_scale_at(time) / (capacity + reserve + self.price_offset)

    def top_ups(self, time: Real, price: Real) -> tuple[Real, Real, Real]:
        """What the premium, the price-linked support and the contract add to the spot price, €/MWh."""
        contract = 0.0
        if self.contract != "none":
            contract = self.strike - price if self.contract == "two_way" else np.maximum(self.strike - price, 0.0)
        linked = price * (self.price_linked / self.price_scale_at(time)) if largest(self.price_linked) else 0.0
        parts = self.premium, linked, contract
        if math.isinf(self.ends):
            return parts
        paid = time < self.ends
        return parts[0] * paid, parts[1] * paid, parts[2] * paid

    def payoffs(self, time: Real, capacity: Real, reserve: Real) -> list[Sloped]:
        """R of a supported unit and, if the scheme closes, of a merchant one: € per MW per year."""
        supported = self._payoff(time, capacity, reserve, True if math.isinf(self.ends) else time < self.ends)
        return [supported] if self.handover is None else [supported, self._payoff(time, capacity, reserve, False)]

    def _payoff(self, time: Real, capacity: Real, reserve: Real, paid: Real) -> Sloped:
        others = reserve + self.price_offset
        total = capacity + others
        scale, margin = self.price_scale_at(time), self.premium * paid - self.production_cost
        if self.monopoly:
            # The revenue from one more MW, net of the price that the rest of the fleet loses.
            marginal = (self.hours * (scale + self.price_linked * paid)) / (total * total)
            revenue = marginal * others
            by_capacity = -2 * revenue / total
            return Sloped(revenue + self.hours * margin, by_capacity, marginal + by_capacity)
        if self.contract != "none":
            contracted = paid if self.contract == "two_way" else paid & (scale < self.strike * total)
            scale, margin = scale * (1.0 - contracted), margin + self.strike * contracted
        # Written as a loss, so that its slope needs no change of sign.
        loss = (-self.hours * (scale + self.price_linked * paid)) / total
        payoff, slope = self.hours * margin - loss, loss / total
        if not every(payoff > 0.0):
            payoff, slope = np.maximum(payoff, 0.0), slope * (payoff > 0.0)
        return Sloped(payoff, slope, slope)

    def entry_cost(self, time: Real, capacity: Real) -> tuple[Real, None]:
        grant = self.grant if math.isinf(self.closes) else self.grant * (time < self.closes)
        return self.installation_cost_at(time) - grant, None

    def drift(self, capacity: Real, reserve: Real) -> Sloped:
        """f = γ − aK − bY, MW a year."""
        return Sloped(self.gamma - self.a * capacity - self.b * reserve, -self.a, -self.b)


_STACKED = tuple(field.name for field in fields(Economy) if field.type is Real)
_SHARED = tuple(field.name for field in fields(Economy) if field.type is not Real)
