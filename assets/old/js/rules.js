// What one field's change does to the others.

import { boot } from "./boot.js";
import { tidy } from "./numbers.js";

export const defaults = Object.fromEntries(Object.entries(boot.fields).map(([name, field]) => [name, field.default]));

/** Only the fields that differ from their defaults, which is all that a link, a request or a pin needs. */
export const brief = (scenario) =>
  Object.fromEntries(Object.entries(scenario).filter(([name, value]) => value !== defaults[name]));

export const highestGrant = (s) =>
  s["technology.installation_cost"] * Math.min(1, 1 + s["outlook.installation_cost_change"]);

export const isDated = (s) =>
  s["subsidy.closes_after"] !== null ||
  s["subsidy.ends_after"] !== null ||
  Boolean(s["outlook.price_scale_change"] || s["outlook.installation_cost_change"]);

/** The γ at which today's reserve is at rest. */
export const restingGamma = (s) =>
  tidy(s["reserve.a"] * s["system.renewable_capacity"] + s["reserve.b"] * s["system.reserve_capacity"]);

const isAtRest = (s) => Math.abs(s["reserve.gamma"] - restingGamma(s)) <= 1e-9 * s["reserve.gamma"];

/** The scenario after `changes`, and the key of a note if a field had to be held. */
export function applied(before, changes) {
  const scenario = { ...before, ...changes };
  let held = null;
  if (scenario["subsidy.grant"] > highestGrant(scenario) * (1 + 1e-12)) {
    scenario["subsidy.grant"] = tidy(highestGrant(scenario));
    held = "heldGrant";
  }
  if (scenario["reserve.a"] > scenario["reserve.b"]) {
    scenario["reserve.a"] = scenario["reserve.b"];
    held = "heldReserve";
  }
  const startMoved = "system.renewable_capacity" in changes || "system.reserve_capacity" in changes;
  if (startMoved && before["reserve.kind"] === "linear" && isAtRest(before) && !("reserve.gamma" in changes)) {
    scenario["reserve.gamma"] = restingGamma(scenario);
  }
  return { scenario, held };
}
