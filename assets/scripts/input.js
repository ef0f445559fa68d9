// The keys, and the few events of pointer and keyboard that Dash's components do not report.

import { useChart } from "./charts.js";
import { isTroubled } from "./connection.js";
import { find, isEcho, on, propsOf, state } from "./dash.js";
import { edit, rest, whenAtRest } from "./work.js";

const PAGE_KEYS = { PageUp: 1, PageDown: -1 };
const TOUR_KEYS = { PageDown: "next", PageUp: "back", ArrowRight: "next", ArrowLeft: "back" };
const isBox = (target) => target.matches(".control .mantine-TextInput-input");
const entered = (box) => propsOf(JSON.parse(box.id)).value;
let typedAt = 0;

// A slider's thumb is watched while it is in hand. A clientside callback would cost fifteen updates for each move, and
// Mantine has no event for taking hold or letting go.
const thumb = new MutationObserver(([{ target }]) => {
  const id = JSON.parse(target.parentElement.closest(".slider").id);
  const { value } = propsOf(id);
  if (!isEcho(id, value)) edit({ kind: "slide", control: id.control, value });
});
on("pointerdown keydown", ({ target, repeat }) => {
  const slider = target.closest?.(".slider");
  if (!repeat) thumb.disconnect();
  if (!slider || repeat) return;
  isEcho(JSON.parse(slider.id)); // any that is left is stale
  thumb.observe(slider, { subtree: true, attributeFilter: ["aria-valuenow"] });
  Object.assign(state, { held: true, gesture: state.gesture + 1 });
});
on("pointerup pointercancel keyup pointermove", ({ type, buttons }) => {
  if (!state.held || (type === "pointermove" && buttons)) return;
  state.held = false;
  rest();
});

// A click waits for the edits before it, or Pin would keep the scenario as it was before the last entry.
on("change", ({ target }) => {
  if (isBox(target)) typedAt = Date.now();
});
on("click", (event) => {
  const button = event.target.closest("button");
  if (button?.role === "tab" && state.work.step) return edit({ kind: "tour", value: 0 });
  if (!button || isTroubled() || !(state.edits.length || Date.now() - typedAt < 200)) return;
  event.stopPropagation();
  typedAt = 0;
  whenAtRest(() => button.click());
  setTimeout(rest, 20); // by when Dash has reported the entry
});

/** Escape undoes the smallest thing that is open. */
function backOut(target) {
  if (isBox(target) && target.value !== entered(target)) {
    // React hears only of a value that is set in this way.
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(target, entered(target));
    target.dispatchEvent(new Event("input", { bubbles: true }));
  } else if (target.ariaInvalid === "true") edit({ kind: "choose_options", value: {} });
  else if (find("[data-zoomed]")) useChart({ chart: find("[data-zoomed]").dataset.chart, action: "zoom" });
  else if (find("[data-drawer]")) find(".drawer-head button").click();
  else if (state.work.options.presenting) edit({ kind: "present", value: "off" });
  else if (state.work.step) edit({ kind: "tour", value: 0 });
}

function leap(slider, steps) {
  const id = JSON.parse(slider.id);
  const { value, step, min, max } = propsOf(id);
  window.dash_clientside.set_props(id, { value: Math.min(Math.max(value + steps * step, min), max) });
}

on("keydown", (event) => {
  const { key, target } = event;
  if (!state.work || event.altKey || target.closest("[role=dialog], [role=menu], input[data-expanded]")) return;
  const hasArrows = target.matches("input, [role=slider], [role=tab]");
  const shortcut = key.startsWith("Arrow") && target.closest(".study")?.querySelector(`[aria-keyshortcuts=${key}]`);
  if (event.ctrlKey || event.metaKey) {
    const isTyping = isBox(target) ? target.value !== entered(target) : target.matches("textarea, input:read-write");
    if (isTyping || !/^[zy]$/i.test(key)) return;
    edit({ kind: /y/i.test(key) || event.shiftKey ? "redo" : "undo" });
  } else if (key === "Escape") return backOut(target);
  // A presenter's remote sends the page keys, so they turn the step even after a slider was moved.
  else if (state.work.step && TOUR_KEYS[key] && (PAGE_KEYS[key] || !hasArrows))
    edit({ kind: "tour", value: TOUR_KEYS[key] });
  else if (target.role === "slider" && PAGE_KEYS[key]) leap(target.closest(".slider"), 10 * PAGE_KEYS[key]);
  else if (shortcut && !hasArrows && !target.matches("select, .card-table")) shortcut.click();
  else return;
  event.preventDefault();
});
