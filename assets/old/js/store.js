// The page's one state. Read `state`, and change it only through these functions.
// A scenario is a flat map of dotted fields.

import { boot, same } from "./boot.js";
import { applied, defaults } from "./rules.js";
import { keep, recall } from "./storage.js";

const MOST_STEPS = 100;
const listeners = [];
let stepIsOpen = false; // whether this drag has its undo step already

export const state = {
  scenario: boot.linked ?? boot.home,
  // What was last loaded: controls mark their changes against it, and reset to it.
  baseline: boot.linked?.name ? boot.linked : boot.home,
  options: {},
  pins: [],
  tab: boot.tabs[0],
  dragging: false,
  past: [],
  future: [],
};

// A reload or a change of language carries on where it was. So does a damaged link.
const session = recall("sessionStorage", "session");
const fits = session?.scenario && same(Object.keys(session.scenario), Object.keys(defaults));
if (
  fits &&
  (boot.linkProblem || Object.keys(defaults).every((name) => boot.linked?.[name] === session.scenario[name]))
) {
  Object.assign(state, session);
}
addEventListener("pagehide", () => {
  const { scenario, baseline, options, past, future } = state;
  keep("sessionStorage", "session", { scenario, baseline, options, past, future });
});

/** `listener({kind})` follows every change: edit, load, history, amend, refusal, release, option, pins or tab. */
export function subscribe(listener) {
  listeners.push(listener);
}

export function announce(kind, details = {}) {
  for (const listener of listeners) listener({ kind, ...details });
}

const snapshot = () => ({ scenario: state.scenario, baseline: state.baseline });

function openStep() {
  if (!stepIsOpen) state.past = [...state.past, snapshot()].slice(-MOST_STEPS);
  stepIsOpen = state.dragging;
  state.future = [];
}

/** Change some fields, as one undo step. `source` is the control at which a refusal is explained. */
export function edit(changes, source = null) {
  const { scenario, held } = applied(state.scenario, changes);
  if (!same(scenario, state.scenario)) {
    openStep();
    state.scenario = scenario;
  }
  announce("edit", { changes, source, held });
}

/** Replace the whole scenario, as one undo step. Fields left out take their defaults. */
export function load(fields) {
  openStep();
  state.scenario = state.baseline = { ...defaults, ...fields };
  announce("load");
}

/** Take up work that was set aside: a scenario and its baseline, with their past and future. */
export function resume(work) {
  Object.assign(state, work);
  announce("history");
}

/** Complete the last step with what the server worked out from it. */
export function amend(changes) {
  const { scenario } = applied(state.scenario, changes);
  if (same(scenario, state.scenario)) return;
  state.scenario = scenario;
  announce("amend");
}

/** Take back the step that led to a scenario which the server refuses. Returns whether there was one. */
export function retract(error) {
  if (!state.past.length) return false;
  Object.assign(state, state.past.pop());
  stepIsOpen = false;
  announce("refusal", { error });
  return true;
}

function travel(from, to) {
  if (!from.length || state.dragging) return;
  to.push(snapshot());
  Object.assign(state, from.pop());
  announce("history");
}

export const undo = () => travel(state.past, state.future);
export const redo = () => travel(state.future, state.past);

/** Edits between `grab` and `release` are one undo step, and are drawn the quick way. */
export function grab() {
  state.dragging = true;
}

export function release() {
  if (!state.dragging) return;
  state.dragging = stepIsOpen = false;
  announce("release");
}

export function setOption(name, value) {
  if (same(state.options[name], value)) return;
  state.options = { ...state.options, [name]: value };
  announce("option", { name });
}

export function setTab(tab) {
  if (!boot.tabs.includes(tab)) return;
  state.tab = tab;
  announce("tab");
}
