// The guided tour. While it runs, the option `tour` holds the user's own work, to be handed back at the end.

import { attempt, onAction } from "./actions.js";
import { same, t } from "./boot.js";
import { fill } from "./live.js";
import { dismiss, notify } from "./notices.js";
import { ask } from "./server.js";
import { keep, recall } from "./storage.js";
import { load, release, resume, setOption, setTab, state, subscribe } from "./store.js";

const root = document.getElementById("tour");
const numbers = [...root.querySelectorAll("[data-action=tour-step]")];
const opener = document.querySelector(".tour-button");
let wanted = state.options.tour_step; // runs ahead of the step shown, when keys are quicker than the server

export const isTouring = () => Boolean(state.options.tour);

function ownWork() {
  const { scenario, baseline, past, future } = state;
  const { instrument = "premium", keep_on_target = false } = state.options;
  return { work: { scenario, baseline, past, future }, options: { instrument, keep_on_target } };
}

function takeUp({ work, options }) {
  release(); // a key may turn the step while its slider is still held
  resume(work);
  for (const [name, value] of Object.entries(options)) setOption(name, value);
}

function showStep(number, markup) {
  fill(document.getElementById("tour-step"), markup);
  for (const [position, button] of numbers.entries()) button.ariaCurrent = position + 1 === number ? "step" : null;
  root.querySelector("[data-action=tour-move]").ariaDisabled = String(number === 1);
  root.toggleAttribute("data-last", number === numbers.length);
  markChange();
}

function markChange() {
  root.toggleAttribute("data-changed", !same(state.scenario, state.baseline));
}

async function goTo(number) {
  wanted = number;
  let reply;
  try {
    reply = await ask("tour-step", { tour_step: number });
  } catch (failure) {
    wanted = state.options.tour_step;
    throw failure;
  }
  if (wanted !== number) return;
  const { scenario, onTarget } = reply.data;
  if (!isTouring()) setOption("tour", ownWork());
  setOption("tour_step", number);
  // With a history of its own, so that Undo never leads to another step's scenario.
  const work = { scenario, baseline: scenario, past: [], future: [] };
  takeUp({ work, options: { instrument: "premium", keep_on_target: onTarget } });
  showStep(number, reply.slots.step);
  dismiss("message");
  document.getElementById("main").scrollTop = 0;
  // Next keeps the focus, so that Enter goes through the whole tour.
  if (!document.activeElement.matches("[data-action=tour-move]")) root.querySelector("h2").focus();
}

/** Back to the user's own work. A scenario to `carryOn` with comes on top of it, as one undo step. */
export function endTour(carryOn = null) {
  const own = state.options.tour;
  const hadFocus = root.contains(document.activeElement);
  wanted = null;
  setOption("tour", null);
  fill(document.getElementById("tour-step"), "");
  takeUp(own);
  if (carryOn) load(carryOn);
  notify(t(carryOn ? "tourKept" : "tourEnded"));
  if (hadFocus) (opener.checkVisibility() ? opener : document.getElementById("main")).focus();
}

export function moveTour(by) {
  const number = wanted + by;
  if (number > numbers.length) endTour();
  else if (number >= 1) attempt(() => goTo(number));
}

onAction("tour", () => {
  keep("localStorage", "toured", true);
  opener.classList.remove("untried");
  return goTo(1);
});
onAction("tour-step", (button) => goTo(Number(button.dataset.value)));
onAction("tour-move", (button) => moveTour(Number(button.dataset.value)));
onAction("tour-end", () => endTour());
onAction("tour-keep", () => {
  endTour(state.scenario);
  if (!state.options.presenting) setTab("explore");
});

subscribe(({ kind }) => {
  if (!isTouring()) return;
  if (kind === "tab") endTour();
  else if (kind === "load") endTour(state.scenario);
  else markChange();
});

opener.classList.toggle("untried", !recall("localStorage", "toured"));
if (isTouring()) attempt(async () => showStep(wanted, (await ask("tour-step")).slots.step));
