// The reserve's drift in words: one choice that stands for reserve.kind, a, b and γ.

import { restingGamma } from "./rules.js";
import { edit, setOption, state, subscribe } from "./store.js";

const DRIFTS = {
  one_for_one: { "reserve.a": 1, "reserve.b": 1 },
  partial: { "reserve.a": 2 / 3, "reserve.b": 1 },
  phased_out: { "reserve.a": 0, "reserve.b": 0.1, "reserve.gamma": 0 },
};
let following = false;

function driftOf(scenario) {
  if (scenario["reserve.kind"] === "fixed") return "fixed";
  const matches = (fields) => Object.entries(fields).every(([name, value]) => Math.abs(scenario[name] - value) < 1e-9);
  return Object.keys(DRIFTS).find((name) => matches(DRIFTS[name])) ?? "custom";
}

function choose(drift) {
  if (drift === "fixed") return edit({ "reserve.kind": "fixed" });
  const fields = DRIFTS[drift];
  const gamma = fields && { "reserve.gamma": restingGamma({ ...state.scenario, ...fields }) };
  edit({ "reserve.kind": "linear", ...gamma, ...fields });
}

/** "Your own" stays chosen while the numbers happen to be those of a named drift, until another scenario comes. */
function follow(anew) {
  const drift = driftOf(state.scenario);
  document.getElementById("reserve-details").hidden = drift === "fixed";
  if (!anew && drift !== "fixed" && state.options.drift === "custom") return;
  following = true;
  setOption("drift", drift);
  following = false;
}

subscribe(({ kind, name }) => {
  if (kind !== "option") follow(kind === "load" || kind === "history");
  else if (name === "drift" && !following) choose(state.options.drift);
});
follow(true);
