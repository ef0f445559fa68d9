// The baseline is held as a position, so it has to follow its pin when others come and go.

import { same } from "./boot.js";
import "./pins.js";
import { setOption, state, subscribe } from "./store.js";

let before = state.pins;

subscribe(({ kind }) => {
  if (kind !== "pins") return;
  const chosen = before[state.options.compare_baseline - 1];
  const renamed = before.length === state.pins.length;
  before = state.pins;
  if (chosen && !renamed) setOption("compare_baseline", state.pins.findIndex((pin) => same(pin, chosen)) + 1 || 1);
});
