// Pinned scenarios: `state.pins`, a list of flat scenarios, each under its own `name`. The browser keeps them.

import { onAction } from "./actions.js";
import { boot, element, part, same, t } from "./boot.js";
import { onMount } from "./mount.js";
import { dismiss, notify } from "./notices.js";
import { brief, defaults } from "./rules.js";
import { keep, recall, storageKey } from "./storage.js";
import { announce, load, state, subscribe } from "./store.js";

const positionOf = (inside) => Number(inside.closest("[data-pin]").dataset.pin);

function recallPins() {
  const kept = recall("localStorage", "pins");
  const isPin = (pin) => typeof pin?.name === "string" && Object.keys(pin).every((name) => name in defaults);
  state.pins = (Array.isArray(kept) ? kept : []).filter(isPin).map((pin) => ({ ...defaults, ...pin }));
  announce("pins");
}

function setPins(pins) {
  state.pins = pins;
  if (!keep("localStorage", "pins", pins.map(brief))) notify(t("pinsNotKept"), { tone: "fault", key: "pins" });
  announce("pins");
}

/** The name wished for if it is free, else that name, or a stock one, with a number. */
function freeName(wish, pins) {
  const numbered = (count) => (wish ? `${wish.slice(0, 190)} (${count + 1})` : t("pinName", { count }));
  let name = wish || numbered(1);
  for (let count = 1; pins.some((pin) => pin.name === name); count++) name = numbered(count);
  return name;
}

const withPin = (pins, scenario) => [...pins, { ...scenario, name: freeName(scenario.name.trim(), pins) }];

/** Add those that are not pinned yet. Returns whether there was room for all. */
export function addPins(scenarios) {
  const all = scenarios.filter((each) => !state.pins.some((pin) => same(pin, each))).reduce(withPin, state.pins);
  if (all.length > state.pins.length) setPins(all.slice(0, boot.maxPins));
  return all.length <= boot.maxPins;
}

export function renamePin(position, name) {
  const others = state.pins.toSpliced(position, 1);
  setPins(state.pins.with(position, { ...state.pins[position], name: freeName(name.trim().slice(0, 200), others) }));
}

export function removePin(position) {
  const pin = state.pins[position];
  setPins(state.pins.toSpliced(position, 1));
  const putBack = () => state.pins.length < boot.maxPins && setPins(state.pins.toSpliced(position, 0, pin));
  notify(t("pinRemoved", pin), { action: [t("undo"), () => (putBack(), dismiss("message"))] });
}

export const restorePin = (position) => load(state.pins[position]);

/** Any element marked data-pins lists them, each with its line's colour, its name to edit, and its buttons. */
onMount("[data-pins]", (strip) => {
  const list = strip.appendChild(element("ul", { className: "pins" }));
  const showPins = () => {
    // Entries are reused, so that the focus survives a change.
    while (list.children.length > state.pins.length) list.lastElementChild.remove();
    while (list.children.length < state.pins.length) list.append(part("pin"));
    for (const [position, pin] of state.pins.entries()) {
      const entry = list.children[position];
      entry.dataset.pin = position;
      entry.querySelector("i").style.color = `var(--pin-${position + 1})`;
      Object.assign(entry.querySelector("input"), { value: pin.name, size: Math.min(pin.name.length, 24) });
    }
  };
  list.addEventListener("change", ({ target }) => renamePin(positionOf(target), target.value));
  subscribe(({ kind }) => kind === "pins" && showPins());
  showPins();
});

onAction("pin", () => {
  if (state.pins.length >= boot.maxPins) return notify(t("pinsFull", { most: boot.maxPins }), { tone: "fault" });
  setPins(withPin(state.pins, state.scenario));
  notify(t("pinned", { name: state.pins.at(-1).name }));
});
onAction("restore-pin", (button) => restorePin(positionOf(button)));
onAction("remove-pin", (button) => removePin(positionOf(button)));
addEventListener("storage", (event) => event.key === storageKey("pins") && recallPins());
recallPins();
