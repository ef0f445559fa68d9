// Keeps what is on screen in step with the state. Each view has one request in flight, and the latest value wins.

import { setBusy } from "./activity.js";
import { boot, t } from "./boot.js";
import { cardOf } from "./card.js";
import { hydrate, onMount } from "./mount.js";
import { dismiss, notify } from "./notices.js";
import { bodyFor, post } from "./server.js";
import { retract, state, subscribe } from "./store.js";

const TIMEOUT = 15_000;
const SLOW = 1500; // from then on, what is shown is marked as out of date
const HEAVY_PAUSE = 400; // between a heavy view's drafts, at least; more if they are slow
const RELEASE_PAUSE = 120; // in case an arrow key is pressed again
const WAITING = { kind: "waiting", passing: true };
const channels = new Map();
const lastMarkup = new WeakMap();

const nameOf = (output) => output.dataset.chart ?? output.dataset.slot;
const inOrder = () => [...channels.values()].sort((one, other) => one.declared.heavy - other.declared.heavy);
const channel = (view) => channels.get(view) ?? channels.set(view, new Channel(view)).get(view);

/** `listener(reply, scenario)` follows each reply of a view, once its charts and slots are filled. */
export const onReply = (view, listener) => channel(view).listeners.push(listener);

/** Put the server's HTML in an element, keeping the focus, and bring its controls and cards to life. */
export function fill(target, markup) {
  if (lastMarkup.get(target) === markup) return;
  lastMarkup.set(target, markup);
  const focusable = () => [...target.querySelectorAll("button, input, select, a, summary")];
  const focused = target.contains(document.activeElement) ? focusable().indexOf(document.activeElement) : -1;
  target.innerHTML = markup;
  hydrate(target);
  focusable()[focused]?.focus();
}

class Channel {
  outputs = new Set();
  visible = new Set();
  onScreen = new Set();
  listeners = [];
  answered = null;
  failure = null;
  attempts = 0;
  restUntil = 0;

  constructor(name) {
    this.name = name;
    this.declared = boot.views[name];
  }

  async refresh() {
    if (this.inFlight) return;
    const draft = this.declared.heavy && state.dragging;
    const canWait = (output) => state.dragging && !this.onScreen.has(output) && (draft || output.closest(".fold"));
    const outputs = [...this.visible].filter((output) => !canWait(output));
    const body = { ...bodyFor(this.declared), shown: [...new Set(outputs.map(nameOf))].sort(), draft };
    const key = JSON.stringify(body);
    const wanted = outputs.length > 0 && key !== this.answered;
    clearTimeout(this.timer);
    setBusy(this, wanted);
    if (!wanted || (this.declared.heavy && inOrder().some((each) => each.inFlight && !each.declared.heavy))) return;
    const rest = this.restUntil - performance.now();
    if (rest > 0) return void (this.timer = setTimeout(() => this.refresh(), rest));
    this.inFlight = true;
    const slow = setTimeout(() => this.markStale(true), SLOW);
    const stuck = setTimeout(() => this.declared.heavy || this.failure || this.report(WAITING), 2 * SLOW);
    try {
      await this.exchange(body, key, outputs);
    } finally {
      clearTimeout(slow);
      clearTimeout(stuck);
      this.inFlight = false;
    }
    // Heavy views let the others go first, so this is their turn.
    for (const each of inOrder().toReversed()) if (each === this || each.declared.heavy) each.refresh();
  }

  async exchange(body, key, outputs) {
    const { scenario } = state;
    const started = performance.now();
    let reply;
    try {
      reply = await post(`views/${this.name}`, body, { timeout: TIMEOUT });
    } catch (failure) {
      return this.fail(failure, key, scenario);
    }
    this.answered = key;
    this.attempts = 0;
    this.report(null);
    const drawn = outputs.map((output) => deliver(output, reply));
    for (const listener of this.listeners) listener(reply, scenario);
    if (!body.draft) return;
    await Promise.all(drawn);
    // What a 3D chart costs shows only in the frames that follow it.
    for (let frame = 0; frame < 3 && !document.hidden; frame++) await new Promise(requestAnimationFrame);
    if (state.dragging) this.restFor(Math.min(Math.max(HEAVY_PAUSE, 6 * (performance.now() - started)), 3000));
  }

  restFor(milliseconds) {
    this.restUntil = performance.now() + milliseconds;
  }

  fail(failure, key, scenario) {
    if (failure.passing) {
      this.answered = null;
      this.restFor(Math.min(500 * 2 ** this.attempts++, 4000) * (1 + Math.random() / 4));
    } else if (failure.kind === "RefusedEntry" && (scenario !== state.scenario || retract(failure))) {
      return void (this.answered = null);
    } else {
      this.answered = key;
    }
    this.report(failure);
  }

  report(failure) {
    this.failure = failure;
    this.markStale(Boolean(failure));
    showFailure();
  }

  markStale(stale) {
    for (const output of this.outputs) output.toggleAttribute("data-stale", stale);
  }
}

function deliver(output, reply) {
  const { chart, slot } = output.dataset;
  if (chart in reply.charts) return cardOf(output).show(reply.charts[chart]);
  if (slot in reply.slots) fill(output, reply.slots[slot]);
}

function showFailure() {
  const failure = [...channels.values()].find((each) => each.failure && each.visible.size)?.failure;
  if (!failure) return dismiss("stale");
  const message = failure.passing ? t(failure.kind) : t("failed", { reason: failure.message });
  const action = failure.kind === "signIn" ? [t("signInAgain"), () => location.reload()] : null;
  notify(message, { tone: "stale", key: "stale", action });
}

function refreshAll() {
  for (const each of inOrder()) each.refresh();
}

/** Look again at which outputs are displayed. It forces a layout, so it is kept off the path of a drag. */
export function survey() {
  for (const each of channels.values()) {
    for (const output of each.outputs) if (!output.isConnected) each.outputs.delete(output);
    const visible = new Set([...each.outputs].filter((output) => output.checkVisibility()));
    if ([...visible].some((output) => !each.visible.has(output))) each.answered = null;
    each.visible = visible;
  }
  showFailure();
  refreshAll();
}

function surveySoon() {
  setBusy(survey, true);
  queueMicrotask(() => {
    survey();
    setBusy(survey, false);
  });
}

const sizes = new ResizeObserver((entries) => {
  const changed = ({ target }) => channel(target.dataset.view).visible.has(target) !== target.checkVisibility();
  if (entries.some(changed)) survey();
});
const viewport = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    channel(target.dataset.view).onScreen[isIntersecting ? "add" : "delete"](target);
  }
});

onMount("[data-view]", (output) => {
  channel(output.dataset.view).outputs.add(output);
  sizes.observe(output);
  viewport.observe(output);
  surveySoon();
});
subscribe(({ kind }) => {
  if (kind === "release") for (const each of inOrder()) if (each.declared.heavy) each.restFor(RELEASE_PAUSE);
  if (state.dragging) refreshAll();
  else surveySoon();
});
document.addEventListener("toggle", surveySoon, true);
addEventListener("online", () => {
  for (const each of channels.values()) each.restFor(0);
  refreshAll();
});
