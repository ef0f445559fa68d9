// The gate. Edits go to Python one at a time, the latest move of a slider wins, and the reply is shown at once.
// Dash's stores and the controls are written only at rest, since every update slows a drag.

import { nextFrame, redrawSoon, showChart } from "./charts.js";
import { ask, callbacksUnderWay, report } from "./connection.js";
import { find, propsOf, same, state, update } from "./dash.js";
import { remember, travel, unsent, writeAddress } from "./history.js";

const SLOW_PAUSE = 400; // between the slow charts' drafts during a drag; more if they take long
const owed = { controls: {}, texts: {}, query: null };
const slow = { busy: true, restUntil: 0, asked: null, timer: 0, sent: null };
let wanted = false;
let flagged = "";
let displayed = [];
let afterRest = [];

const named = (pace) => displayed.filter(({ dataset }) => dataset.pace === pace).map(({ dataset }) => dataset.live);

const request = (pace) => ({
  work: state.work,
  pins: propsOf("pins").data,
  shown: named(pace),
  tab: propsOf("tabs").value,
  dragging: state.held,
});

/** `edit` is one of those in `editing/edits.py`, or "undo" or "redo". */
export function edit(edit) {
  const last = state.edits.length > Number(state.busy) && state.edits.at(-1);
  if (last && last.kind === "slide" && edit.kind === "slide" && last.control === edit.control) state.edits.pop();
  state.edits.push({ ...edit, gesture: edit.kind === "slide" ? state.gesture : null });
  refresh();
}

export const whenAtRest = (act) => afterRest.push(act);

export async function refresh() {
  wanted = true;
  if (state.busy || !state.work) return;
  state.busy = true;
  while (wanted || state.edits.length) {
    wanted = false;
    if (!state.held) displayed = [...document.querySelectorAll("[data-live]")].filter((each) => each.checkVisibility());
    const [next] = state.edits;
    const due = next && !slow.busy && performance.now() >= slow.restUntil ? named("slow") : [];
    const reply = await ask("quick", { ...request("quick"), edit: travel(next, state.work), flagged, due });
    slow.sent = reply?.slow; // where they are cheap, the slow charts come with the lines
    if (next) state.edits.shift();
    if (reply) show(reply, next);
  }
  state.busy = false;
  rest();
}

function show(reply, edit) {
  if (reply.work) {
    remember(state.work, reply, edit);
    state.work = reply.work;
    state.edits.unshift(...unsent(reply));
    flagged = reply.flagged;
    document.title = reply.title;
    for (const [name, parts] of Object.entries(reply.controls)) {
      const earlier = owed.controls[name];
      owed.controls[name] = { ...parts, slider: { ...earlier?.slider, ...parts.slider } };
    }
    for (const [id, props] of reply.folds) update(id, props);
  }
  owed.query = reply.query;
  report("result", reply.stale);
  for (const [name, card] of Object.entries(reply.charts ?? {})) showChart(name, card);
  Object.assign(owed.texts, reply.texts);
  if (!state.held) return showTexts();
  requestAnimationFrame(() => setTimeout(showTexts)); // the lines first
  // The number in the box follows too, without a render.
  const box = document.activeElement.closest(".control")?.querySelector("input:not([type=hidden])");
  if (box instanceof HTMLInputElement) box.value = reply.controls?.[edit?.control]?.entry?.value ?? box.value;
  if (propsOf("tabs").value !== "explore" && !callbacksUnderWay()) update("draft", { data: state.work.scenario });
  drawSlowCharts();
}

function showTexts() {
  for (const [id, children] of Object.entries(owed.texts)) update(id, { children });
  owed.texts = {};
}

export function rest() {
  if (state.held || state.busy || !state.work) return;
  const { scenario, options, step } = state.work;
  for (const [name, parts] of Object.entries(owed.controls)) {
    const drawn = [...document.querySelectorAll(`[data-control="${name}"]`)];
    for (const place of new Set(["sidebar", ...drawn.map((each) => each.getAttribute("data-place"))])) {
      for (const [part, props] of Object.entries(parts)) update({ control: name, part, place }, props);
    }
  }
  owed.controls = {};
  const stage = { presenting: options.presenting, step };
  const stores = { work: state.work, scenario, draft: scenario, options, model: scenario.model ?? "paper", stage };
  for (const [id, data] of Object.entries(stores)) update(id, { data });
  document.documentElement.toggleAttribute("data-presenting", options.presenting);
  document.documentElement.toggleAttribute("data-touring", step > 0);
  writeAddress(owed.query, state.work);
  if (flagged) find(".control-problem:not(:empty)")?.scrollIntoView({ block: "nearest" });
  redrawSoon();
  slow.restUntil = performance.now() + 120; // in case an arrow key is pressed again
  drawSlowCharts();
  const acts = afterRest;
  afterRest = [];
  for (const act of acts) act();
}

async function drawSlowCharts() {
  const asked = request("slow");
  clearTimeout(slow.timer);
  slow.timer = 0;
  if (slow.busy || !asked.shown.length || same(asked, slow.asked)) return;
  const started = performance.now();
  if (started < slow.restUntil) slow.timer = setTimeout(drawSlowCharts, slow.restUntil - started);
  if (slow.timer) return;
  slow.busy = true;
  slow.asked = asked;
  await nextFrame(); // the lines first
  const charts = slow.sent ?? (await ask("slow", asked))?.charts ?? {};
  for (const [name, card] of Object.entries(charts)) showChart(name, card);
  for (let frame = 0; frame < 3; frame++) await nextFrame(); // what a 3D chart costs shows only then
  const now = performance.now();
  slow.restUntil = state.held ? now + Math.min(Math.max(SLOW_PAUSE, 6 * (now - started)), 3000) : 0;
  slow.busy = false;
  drawSlowCharts();
}

/** Once the first lines are on screen. */
export async function startSlowCharts() {
  while (find(".card-body:not(:has(.main-svg))")?.checkVisibility()) await nextFrame();
  await nextFrame();
  slow.busy = false;
  drawSlowCharts();
}

/** A live chart or text has come on display. */
export function appeared(element) {
  if (displayed.includes(element)) return;
  slow.asked = null;
  refresh();
}

export const isWorking = () => !state.work || state.busy || slow.busy || slow.timer !== 0;
