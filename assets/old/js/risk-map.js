// Loading a scenario from the map: by a click, or with the arrow keys.

import { edit, setOption, state } from "./store.js";

const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

let sides = null; // for each axis, its field's name and the values solved

export function setSides(drawn) {
  sides = drawn;
}

/** The map's ranges are held, or it would centre itself on the new scenario and slide from under the pointer. */
function load(changes) {
  const held = Object.fromEntries(sides.map(({ name, values }) => [name, [values[0], values.at(-1)]]));
  edit(changes);
  setOption("map_ranges", { ...state.options.map_ranges, ...held });
}

/** The next value on a side, from wherever the scenario stands. */
function neighbour({ name, values }, step) {
  const own = state.scenario[name];
  if (own === null) return values[0];
  return step > 0 ? (values.find((value) => value > own) ?? own) : (values.findLast((value) => value < own) ?? own);
}

export function watchMap(card) {
  const plot = card.querySelector(".plot");
  Object.assign(plot, { tabIndex: 0, role: "application" });
  plot.setAttribute("aria-describedby", "risk-map-hint");
  plot.addEventListener("keydown", (event) => {
    const steps = STEPS[event.key];
    if (!steps || !sides) return;
    event.preventDefault();
    const side = steps.findIndex(Boolean);
    load({ [sides[side].name]: neighbour(sides[side], steps[side]) });
  });
  const onClick = ({ points: [{ pointIndex }] }) => {
    const places = pointIndex.toReversed(); // Plotly gives the row first
    load(Object.fromEntries(sides.map(({ name, values }, side) => [name, values[places[side]]])));
  };
  card.addEventListener("drawn", () => plot.on("plotly_click", onClick), { once: true });
}
