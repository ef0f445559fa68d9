// The entry point: the clientside callbacks, and the few events that Dash's components do not report.

import { isDue, redraw, showChart, useChart } from "./charts.js";
import { complain, isTroubled, onReply } from "./connection.js";
import { boot, keep, onUse, propsOf, recall, same, storageKey, triggers, update } from "./dash.js";
import { opening, returnTo, saveSession } from "./history.js";
import { readFiles } from "./upload.js";
import { appeared, edit, isWorking, refresh, rest, startSlowCharts, state, whenAtRest } from "./work.js";

const root = document.documentElement;
const darkSystem = matchMedia("(prefers-color-scheme: dark)");
let theme = recall("theme");
let typedAt = 0;

function showTheme() {
  root.dataset.theme = theme ?? (darkSystem.matches ? "dark" : "light");
  root.dataset.mantineColorScheme = root.dataset.theme; // `forceColorScheme` would render the whole page again
  redraw(true);
}

/** Plotly is most of the page's weight. `dcc.Graph` waits for this promise, and so draws once, with its figure. */
function loadPlotly(loaded) {
  const src = document.getElementById("plotly-source").getAttribute("href");
  const onerror = () => setTimeout(() => loadPlotly(loaded), 2000);
  document.head.append(Object.assign(document.createElement("script"), { src, onload: loaded, onerror }));
}
const plotly = Promise.withResolvers();
window.Plotly = plotly.promise;

/** A page served over plain HTTP has no clipboard API, but the older command still works there. */
async function copyLink() {
  await new Promise((done) => setTimeout(done, 50)); // for the dialog to open
  const [box, status] = [document.querySelector("input#share-link"), document.getElementById("share-status")];
  if (!(box instanceof HTMLInputElement) || !box.value) return;
  box.select();
  const modern = await navigator.clipboard?.writeText(box.value).then(() => true, () => false);
  status.textContent = modern || document.execCommand("copy") ? status.dataset.copied : status.dataset.selected;
}

window.dash_clientside.renewcap = {
  start() {
    showTheme();
    update("origin", { data: location.origin + boot.prefix });
    update("pins", { data: recall("pins") ?? [] });
    update("stage-choice", { data: recall("stage") ?? {} });
    root.toggleAttribute("data-untoured", !recall("toured"));
    state.work = propsOf("work").data;
    edit(opening());
    Promise.all([new Promise(whenAtRest), new Promise(loadPlotly)]).then(plotly.resolve).then(startSlowCharts);
  },
  slide: onUse(({ control }, value) => edit({ kind: "slide", control, value })),
  enter: onUse(({ control }, value) => edit({ kind: "enter", control, value })),
  press: onUse(({ control, edit: kind = "reset", value }) => {
    if (kind === "tour" && keep("toured", true)) root.removeAttribute("data-untoured");
    edit({ kind, control, value });
  }),
  edit: onUse((_id, sent) => edit(sent)),
  openTab() {
    document.getElementById("main").scrollTop = 0;
    if (document.activeElement.closest("[role=tabpanel]")) focus("#main"); // a button there has led to another tab
    refresh();
  },
  keepPins(pins) {
    if (!same(pins, recall("pins") ?? []) && !keep("pins", pins)) complain(boot.words.notKept);
    refresh();
  },
  keepStage: (choice) => void keep("stage", choice),
  showCharts() {
    for (const { id, value } of triggers()) if (value.figure || value.problem) showChart(id.chart, value);
  },
  useChart: onUse(useChart),
  savePicture: ([figure, options]) => void window.Plotly.downloadImage(figure, options),
  toggleDrawer: onUse(() => {
    const isOpen = root.toggleAttribute("data-drawer");
    if (isOpen) document.querySelector("[role=tabpanel]:not([hidden]) .card")?.scrollIntoView({ block: "nearest" });
    focus(isOpen ? ".drawer-head button" : ".drawer-button");
  }),
  toggleTheme() {
    theme = root.dataset.theme === "dark" ? "light" : "dark";
    keep("theme", theme);
    showTheme();
  },
  switchLanguage: onUse(({ language }) => {
    const address = new URL(location.href);
    address.searchParams.set("lang", language);
    location.replace(address);
  }),
  pickFile: () => press("#scenario-file input"),
  readFiles: (...given) => void readFiles(...given),
  copyLink: () => void copyLink(),
  isWorking: () => isWorking() || isDue() || root.hasAttribute("data-reading-files"),
};

const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
const focus = (selector) => find(selector)?.focus();
const press = (selector) => find(selector)?.click();
const on = (types, listener) => {
  for (const type of types.split(" ")) addEventListener(type, listener, true);
};

// Mantine's slider has no event for being taken hold of or let go.
on("pointerdown keydown", ({ target, repeat }) => {
  if (!target.closest?.(".slider") || repeat) return;
  state.gesture++;
  state.held = true;
  root.dataset.held = "true";
});
on("pointerup pointercancel keyup pointermove", ({ type, buttons }) => {
  if (!state.held || (type === "pointermove" && buttons)) return;
  state.held = false;
  delete root.dataset.held;
  rest();
});

// A click waits for the edits before it, or Pin would keep the scenario as it was before the last entry.
on("change", ({ target }) => (typedAt = target.matches(".control input[type=text], .control input:not([type])") ? Date.now() : 0));
on("click", (event) => {
  const button = event.target.closest("button");
  if (button?.role === "tab" && state.work.step) edit({ kind: "tour", value: 0 });
  if (!button || isTroubled() || !(state.edits.length || Date.now() - typedAt < 200)) return;
  event.stopPropagation();
  typedAt = 0;
  setTimeout(() => (whenAtRest(() => button.click()), rest()), 20);
});

function escape(target) {
  if (target.matches(".control input") && target.value !== propsOf(JSON.parse(target.id)).value) {
    // React hears only of a value that is set in this way.
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(target, propsOf(JSON.parse(target.id)).value);
    target.dispatchEvent(new Event("input", { bubbles: true }));
  } else if (target.ariaInvalid === "true") edit({ kind: "choose_options", value: {} });
  else if (find("[data-zoomed]")) useChart({ chart: find("[data-zoomed]").dataset.chart, action: "zoom" });
  else if (root.hasAttribute("data-drawer")) press(".drawer-head button");
  else if (state.work.options.presenting) edit({ kind: "present", value: "off" });
  else if (state.work.step) edit({ kind: "tour", value: 0 });
}

on("keydown", (event) => {
  const { key, target } = event;
  const isTyping = target.matches("textarea, input[type=text], input:not([type], [readonly])");
  const forward = { PageDown: true, PageUp: false, ...(target.matches("input, [role=slider], [role=tab]") || { ArrowRight: true, ArrowLeft: false }) }[key];
  if (!state.work || target.closest("[role=dialog], [role=menu], input[data-expanded]") || event.altKey) return;
  if (event.ctrlKey || event.metaKey) {
    const isSettled = !isTyping || (target.closest(".control") && target.value === propsOf(JSON.parse(target.id)).value);
    if (!/^[zy]$/i.test(key) || !isSettled) return; // while something is being typed, the keys are the box's own
    edit({ kind: /y/i.test(key) || event.shiftKey ? "redo" : "undo" });
  } else if (key === "Escape") return escape(target);
  else if (state.work.step && forward !== undefined) {
    edit({ kind: "tour", value: forward ? "next" : "back" }); // a presenter's remote sends the page keys
  } else if (target.role === "slider" && key.startsWith("Page")) {
    const id = JSON.parse(target.closest(".slider").id);
    const { value, step, min, max } = propsOf(id);
    window.dash_clientside.set_props(id, { value: Math.min(Math.max(value + (forward ? -10 : 10) * step, min), max) });
  } else return;
  event.preventDefault();
});

// Live charts and texts are asked for while they are displayed. CSS starts this animation when one appears.
on("animationstart toggle", ({ type, animationName }) => (type === "toggle" || animationName === "appear") && appeared());
on("popstate", ({ state: entry }) => entry && (update("tabs", { value: entry.tab }), edit(returnTo(entry))));
on("storage", ({ key }) => key === storageKey("pins") && update("pins", { data: recall("pins") ?? [] }));
on("pagehide", () => state.work && saveSession(state.work, state.edits));
on("nowebgl", () => edit({ kind: "choose_options", value: { surface_look: "map" } }));
on("resize", () => root.hasAttribute("data-presenting") && redraw(true));
darkSystem.addEventListener("change", showTheme);

root.dataset.theme = theme ?? (darkSystem.matches ? "dark" : "light");
new window.DashRenderer({ request_post: onReply });
