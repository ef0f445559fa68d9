// The entry point: the clientside callbacks, which `frame/layout.py` declares.

import { isDue, nextFrame, redraw, showChart, useChart } from "./charts.js";
import { complain } from "./connection.js";
import "./input.js";
import { boot, find, keep, on, onUse, propsOf, recall, same, state, storageKey, triggers, update } from "./dash.js";
import { opening, returnTo, saveSession } from "./history.js";
import { readFiles } from "./upload.js";
import { appeared, edit, isWorking, refresh, startSlowCharts, whenAtRest } from "./work.js";

const root = document.documentElement;
const darkSystem = matchMedia("(prefers-color-scheme: dark)");
let theme = recall("theme");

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

/** The first charts are drawn one to a frame, so that the first of them shows without waiting for the rest. */
async function drawFirstCharts() {
  const { react } = window.Plotly;
  let turn = Promise.resolve();
  window.Plotly.react = (...given) => {
    const drawn = turn.then(() => react(...given));
    turn = drawn.catch(Boolean).then(nextFrame);
    return drawn;
  };
  plotly.resolve(window.Plotly);
  await startSlowCharts();
  window.Plotly.react = react;
}

const plotly = Promise.withResolvers();
window.Plotly = plotly.promise;

/** A page served over plain HTTP has no clipboard API, but the older command still works there. */
async function copyLink() {
  await new Promise((done) => setTimeout(done, 50)); // for the dialog to open
  const [box, status] = [find("input#share-link"), find("#share-status")];
  if (!box?.value) return;
  box.select();
  const refused = navigator.clipboard ? await navigator.clipboard.writeText(box.value).catch(Boolean) : true;
  status.textContent = !refused || document.execCommand("copy") ? status.dataset.copied : status.dataset.selected;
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
    Promise.all([new Promise(whenAtRest), new Promise(loadPlotly)]).then(drawFirstCharts);
  },
  enter: onUse(({ control }, value) => edit({ kind: "enter", control, value })),
  press: onUse(({ control, edit: kind = "reset", value }) => {
    if (kind === "tour" && keep("toured", true)) root.removeAttribute("data-untoured");
    edit({ kind, control, value });
  }),
  edit: onUse((_id, sent) => edit(sent)),
  openTab() {
    find("#main").scrollTop = 0;
    if (document.activeElement.closest("[role=tabpanel]")) find("#main").focus(); // a button there has led to another tab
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
    if (isOpen) find("[role=tabpanel]:not([hidden]) .card")?.scrollIntoView({ block: "nearest" });
    find(isOpen ? ".drawer-head button" : ".drawer-button").focus();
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
  pickFile: () => find("#scenario-file input").click(),
  readFiles: (...given) => void readFiles(...given),
  copyLink: () => void copyLink(),
  isWorking: () => isWorking() || isDue() || root.hasAttribute("data-reading-files"),
};

// Live charts and texts are asked for while they are displayed. CSS starts this animation when one appears.
on("animationstart", ({ animationName, target }) => animationName === "appear" && appeared(target));
on("toggle", appeared);
on("popstate", ({ state: entry }) => {
  if (!entry) return;
  update("tabs", { value: entry.tab });
  edit(returnTo(entry));
});
on("storage", ({ key }) => key === storageKey("pins") && update("pins", { data: recall("pins") ?? [] }));
on("pagehide", () => state.work && saveSession(state.work, state.edits));
on("nowebgl", () => edit({ kind: "choose_options", value: { surface_look: "map" } }));
on("resize", () => state.work?.options.presenting && redraw(true));
darkSystem.addEventListener("change", showTheme);

showTheme();
new window.DashRenderer({});
