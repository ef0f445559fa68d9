// What a slider spans: its usual range, scaled to the size of the loaded power system and stretched to its value.

import { roundDown, tidy } from "./numbers.js";
import { defaults, highestGrant } from "./rules.js";
import { state } from "./store.js";

const size = (s) => s["system.renewable_capacity"] + s["system.reserve_capacity"];
const byFleet = (s) => size(s) / size(defaults);
const byPrice = (s) => s["market.price_scale"] / defaults["market.price_scale"];
const SCALES = {
  "planner.target": byFleet,
  "planner.budget": byFleet,
  "system.renewable_capacity": byFleet,
  "system.reserve_capacity": byFleet,
  "system.build_limit": byFleet,
  "reserve.gamma": byFleet,
  "market.price_scale": byPrice,
  "subsidy.price_linked": byPrice,
};

export function rangeOf(spec, value) {
  if (spec.name === "subsidy.grant") return [0, highestGrant(state.scenario) || 1];
  const ratio = SCALES[spec.name]?.(state.baseline) || 1;
  const factor = ratio > 0.6 && ratio < 1.6 ? 1 : roundDown(ratio * 1.4);
  let [low, high] = (spec.usual ?? spec.accepted).map((end) => tidy(end * factor));
  if (value !== null && value > high) high = value > 0 ? 2 * roundDown(value * 1.25) : 0;
  if (value !== null && value < low) low = value > 0 ? roundDown(value) : spec.log ? low : value;
  return [Math.max(low, spec.accepted[0]), Math.min(high, spec.accepted[1] ?? Infinity)];
}
