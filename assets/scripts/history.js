// Undo, the address, and Back, which steps through tabs and loaded scenarios but not through each edit.

import { keep, propsOf, recall, same } from "./dash.js";

const MOST_STEPS = 100;
const session = recall("session", "sessionStorage");
let own = { undo: [], redo: [] };
let tour = { undo: [], redo: [] }; // each step has its own, so that Undo never leads to another step
let lastGesture = null;
let loads = history.state?.loads ?? 0;
let isNewEntry = false;

const stacksOf = (work) => (work.step ? tour : own);
const essence = ({ scenario, baseline }) => [scenario, baseline];

/** The page's first edit offers what this window held before a reload. If that is taken up, so are its unsent edits. */
export const opening = () => ({ kind: "open", value: { query: location.search.slice(1), session: session?.work } });
export const unsent = (reply) => (reply.history === "resume" && session.edits) || [];
export const saveSession = (work, edits) => keep("session", { work, edits, own, tour }, "sessionStorage");

/** Undo and redo as the edit that Python knows. */
export function travel(edit, work) {
  if (edit?.kind !== "undo" && edit?.kind !== "redo") return edit;
  const earlier = stacksOf(work)[edit.kind].at(-1);
  return earlier && { kind: "restore", value: earlier };
}

export function remember(before, { work, history: kind }, edit) {
  const from = work.step ? before : (before.own ?? before);
  const stacks = stacksOf(work);
  if (kind === "resume") ({ own = own, tour = tour } = session);
  else if (kind === "step") tour = { undo: [], redo: [] };
  else if (edit.kind === "undo" || edit.kind === "redo") {
    stacks[edit.kind].pop();
    stacks[edit.kind === "undo" ? "redo" : "undo"].push(before);
  } else if (!same(essence(from), essence(work))) {
    // One drag, or one held key, is one step.
    if (!edit.gesture || edit.gesture !== lastGesture) stacks.undo = [...stacks.undo, from].slice(-MOST_STEPS);
    lastGesture = edit.gesture;
    stacks.redo = [];
    if (kind === "load") loads = Date.now();
    isNewEntry ||= kind === "load";
  }
}

export function writeAddress(query, work) {
  const tab = propsOf("tabs").value;
  const entry = { tab, loads, work };
  const isNew = history.state && (isNewEntry || tab !== history.state.tab);
  isNewEntry = false;
  if (query && !same(entry, history.state)) history[isNew ? "pushState" : "replaceState"](entry, "", `?${query}`);
  // Not `disabled`, which would drop the keyboard's focus on the last step.
  for (const [name, steps] of Object.entries(stacksOf(work))) {
    document.querySelector(`.button.${name}`).ariaDisabled = String(!steps.length);
  }
}

/** After Back or Forward, the edit that brings back that entry's scenario, if another has been loaded since. */
export function returnTo(entry) {
  const isOther = entry.loads !== loads;
  loads = entry.loads;
  return isOther ? { kind: "restore", value: entry.work } : { kind: "choose_options", value: {} };
}
