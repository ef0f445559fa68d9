// Presentation mode, and which of it and the tour is on stage. Both are options, so they outlast a reload.

import { onAction } from "./actions.js";
import "./stage-choice.js";
import { setOption, state, subscribe } from "./store.js";
import { endTour, isTouring, moveTour } from "./tour.js";

const byId = (id) => document.getElementById(id);
const TOUR_KEYS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

function showStage() {
  const presenting = Boolean(state.options.presenting);
  document.documentElement.toggleAttribute("data-presenting", presenting);
  byId("page").toggleAttribute("data-stage", presenting || isTouring());
  byId("presentation").hidden = !presenting || isTouring();
  byId("tour").hidden = !isTouring();
}

function present(on) {
  setOption("presenting", on);
  byId("main").scrollTop = 0;
  const opener = document.querySelector(".present-button");
  (opener.checkVisibility() ? opener : byId("main")).focus({ focusVisible: !on });
}

/** Before anything else hears the key, while it can still be told whether Escape is meant for something smaller. */
function onEscape({ key, target }) {
  if (key !== "Escape" || document.querySelector("dialog[open], .menu[open]")) return;
  if (target.matches("input[type=text]:not([data-settled])")) return;
  if (state.options.presenting) present(false);
  else if (isTouring()) endTour();
}

/** A presenter's remote sends the page keys, so they turn the step even after a slider was moved. */
function onTourKey(event) {
  const { key, target } = event;
  const by = TOUR_KEYS[key];
  if (!by || !isTouring() || event.altKey || event.ctrlKey || event.metaKey) return;
  if (target.closest("dialog, .menu[open], .card-table")) return;
  if (key.startsWith("Arrow") && target.matches("input, [role=slider], [role=tab]")) return;
  event.preventDefault();
  event.stopPropagation();
  moveTour(by);
}

addEventListener("keydown", onEscape, true);
addEventListener("keydown", onTourKey, true);
onAction("present", () => present(!state.options.presenting));
subscribe(({ kind, name }) => {
  if (kind === "option" && (name === "presenting" || name === "tour")) showStage();
  if (kind === "tab") setOption("presenting", false);
});
showStage();
