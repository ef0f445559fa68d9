// A study that the server solves block by block. The rows stay here, and go back to the server to be drawn and worded.

import { setBusy } from "./activity.js";
import { same, setText, t } from "./boot.js";
import { cardOf } from "./card.js";
import { withLabels } from "./controls.js";
import { fill } from "./live.js";
import { show } from "./numbers.js";
import { brief } from "./rules.js";
import { Failure, post } from "./server.js";
import { setOption, state } from "./store.js";

const SLOW = 400; // a study that runs by itself shows that it is working only from then on
const RETRY = 2000;

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** One run. Its `request` is fixed at the start, whatever the user changes meanwhile. */
class Run {
  stopper = new AbortController();

  constructor(study) {
    this.study = study;
    this.request = study.request();
  }

  /** Waits out a server that does not answer, so that the blocks so far are not lost. */
  async ask(view, more) {
    const { scenario, options } = this.request;
    const { signal } = this.stopper;
    for (;;) {
      try {
        const reply = await post(`views/${view}`, { scenario, options: { ...options, ...more } }, { signal });
        signal.throwIfAborted();
        this.waiting = null;
        return reply;
      } catch (failure) {
        if (!failure.passing) throw failure;
        this.waiting = t(failure.kind);
        this.study.mark();
        await pause(RETRY);
      }
    }
  }

  /** Each block in turn, with `rows` holding all so far. Progress runs over the share `from` to `to`. */
  async *blocks(more = {}, [from, to] = [0, 1]) {
    let bytes = "";
    for (let start = 0, size = 1; start < size; ) {
      const { data } = await this.ask("risk-block", { ...more, start });
      ({ done: start, size } = data);
      bytes += atob(data.rows);
      this.progress = from + ((to - from) * start) / size;
      this.study.mark();
      yield { ...data, rows: btoa(bytes) };
    }
  }

  async rows(more, share) {
    let last;
    for await (last of this.blocks(more, share));
    return last.rows;
  }

  /** Draw the results, and keep them for the exports and for a reload. */
  async present(results, partial = null) {
    const reply = await this.ask("risk-study", results);
    const { scenario, options } = this.request;
    this.study.draw(reply, this.request, partial);
    const record = { scenario, options: { ...options, ...results } };
    setOption("risk_records", { ...state.options.risk_records, [this.study.name]: record });
  }
}

export class Study {
  shown = null; // the request whose results are on screen
  failed = null;

  /** It depends on the options in `settings`, and not on the field that `ignores` names. `work(run)` carries it out. */
  constructor(name, { settings, automatic = false, work, onDraw, ignores }) {
    Object.assign(this, { name, settings, automatic, onDraw, ignores });
    this.work = work ?? (async (run) => run.present({ rows: await run.rows() }));
    this.roots = [...document.querySelectorAll(`[data-study="${name}"]`)];
    this.status = this.all(".risk-status p")[0];
    this.bar = this.all("progress")[0];
  }

  all(selector) {
    return this.roots.flatMap((root) => [...root.querySelectorAll(selector)]);
  }

  request(scenario = state.scenario, options = state.options) {
    const held = this.settings.filter((name) => name in options).map((name) => [name, options[name]]);
    return { scenario: brief({ ...scenario, name: "" }), options: { study: this.name, ...Object.fromEntries(held) } };
  }

  /** Whether the results of `request` hold for the page as it stands. */
  isCurrent(request) {
    const essence = ({ scenario, options }) => [{ ...scenario, [this.ignores?.(options) ?? "name"]: undefined }, options];
    return Boolean(request) && same(essence(request), essence(this.request()));
  }

  /** After any change: mark what is out of date and, if this study runs by itself, bring it up to date. */
  follow(displayed) {
    if (this.automatic && this.run && !(displayed && this.isCurrent(this.run.request))) this.stop();
    if (!displayed) return;
    const known = [this.shown, this.failed?.request, this.run?.request].some((request) => this.isCurrent(request));
    if (this.automatic && !known && !state.dragging) this.start();
    this.mark();
  }

  async start(work = this.work, request = null) {
    this.stop();
    const run = (this.run = new Run(this));
    run.request = request ?? run.request;
    run.slow = !this.automatic;
    const timer = setTimeout(() => ((run.slow = true), this.mark()), SLOW);
    this.failed = null;
    this.cancelled = false;
    setBusy(run, true);
    this.mark();
    try {
      await work(run);
    } catch (failure) {
      if (run.stopper.signal.aborted) return;
      if (!(failure instanceof Failure)) throw failure;
      this.failed = { request: run.request, message: withLabels(failure.message) };
    } finally {
      clearTimeout(timer);
      if (this.run === run) this.run = null;
      this.mark();
      setBusy(run, false);
    }
  }

  /** Show again what was kept from before a reload. */
  restore({ scenario, options }) {
    const { rows, more } = options;
    this.start((run) => run.present({ rows, more }), this.request(scenario, options));
  }

  stop() {
    if (!this.run) return;
    this.run.stopper.abort();
    setBusy(this.run, false);
    this.run = null;
  }

  cancel() {
    this.cancelled = Boolean(this.run);
    this.stop();
    this.mark();
  }

  draw(reply, request, partial) {
    Object.assign(this, { shown: request, partial });
    for (const root of this.roots) root.dataset.drawn = "";
    for (const card of this.all("[data-chart]")) cardOf(card).show(reply.charts[card.dataset.chart]);
    for (const slot of this.all("[data-slot]")) {
      fill(slot, reply.slots[slot.dataset.slot]);
      for (const note of slot.querySelectorAll(".warning")) setText(note, withLabels(note.textContent));
    }
    this.onDraw?.(reply.data);
    this.mark();
  }

  mark() {
    const { run } = this;
    const stale = Boolean(this.shown) && !this.isCurrent(this.shown) && (!run || run.slow);
    const problem = run?.waiting ?? (this.isCurrent(this.failed?.request) && this.failed.message);
    const warning = problem || (stale && !this.automatic && !run && t("riskStale"));
    for (const output of this.all("[data-chart], [data-slot]")) output.toggleAttribute("data-stale", stale);
    for (const button of this.all('[data-action="apply"]')) button.disabled = stale;
    for (const button of this.all('[data-action="cancel-study"]')) {
      if (!run && document.activeElement === button) button.previousElementSibling.focus();
      button.hidden = !run;
    }
    this.bar.hidden = !run?.slow;
    this.bar.value = run?.progress ?? 0;
    this.status.className = warning ? "warning" : "muted";
    setText(this.status, warning || this.note());
  }

  note() {
    if (this.run) return this.run.slow ? t("riskRunning") : "";
    if (this.partial) return t("riskStopped", { done: show(this.partial.done), size: show(this.partial.size) });
    return this.cancelled ? t("riskCancelled") : "";
  }
}
