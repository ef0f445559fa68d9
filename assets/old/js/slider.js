// A slider for mouse, touch and keyboard. One drag, or one held key, is one undo step.

import { part } from "./boot.js";
import { roundDown, tidy } from "./numbers.js";
import { rangeOf } from "./ranges.js";
import { grab, release } from "./store.js";

const KEY_STEPS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 };
const LOG_STEP = 10 ** (1 / 20);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export class Slider {
  /** `spec` is a declaration; `onMove(value)` follows the user. */
  constructor(spec, label, onMove) {
    this.root = part("slider").firstElementChild;
    this.track = this.root.firstElementChild;
    this.thumb = this.track.firstElementChild;
    Object.assign(this, { spec, onMove });
    this.thumb.setAttribute("aria-label", label);
    this.root.addEventListener("pointerdown", (event) => this.startDrag(event));
    this.thumb.addEventListener("keydown", (event) => this.press(event));
    this.thumb.addEventListener("keyup", () => this.stop());
    this.thumb.addEventListener("blur", () => this.stop());
  }

  /** The range stays put while the value is the one that this slider set, so that it never shifts under the finger. */
  show(value, text, rescale) {
    if (rescale || !this.range || value !== this.value || this.spec.name === "subsidy.grant") {
      if (!this.held) this.range = rangeOf(this.spec, value);
    }
    this.value = value;
    const [low, high] = this.range;
    const key = [value, low, high].join();
    if (key === this.shown) return;
    this.shown = key;
    this.root.style.setProperty("--at", this.fractionOf(value ?? high));
    this.root.classList.toggle("unset", value === null);
    const states = { valuemin: low, valuemax: high, valuenow: value ?? high, valuetext: text };
    for (const [name, stated] of Object.entries(states)) this.thumb.setAttribute(`aria-${name}`, stated);
  }

  fractionOf(value) {
    const [low, high, at] = [...this.range, value].map(this.spec.log ? Math.log : Number);
    return clamp((at - low) / (high - low), 0, 1);
  }

  /** A round step that cuts the range into at least `parts`. */
  step(parts) {
    const step = roundDown((this.range[1] - this.range[0]) / parts);
    return this.spec.kind === "whole" || this.spec.inYears ? Math.max(step, 1) : step;
  }

  move(wanted, step) {
    const round = this.spec.log ? Number(wanted.toPrecision(2)) : tidy(Math.round(wanted / step) * step);
    const value = clamp(round, ...this.range);
    if (value === this.value) return;
    this.value = value;
    this.onMove(value);
  }

  start() {
    this.held = true;
    grab();
  }

  stop() {
    if (!this.held) return;
    this.held = false;
    release();
  }

  startDrag(event) {
    if (event.button) return;
    event.preventDefault();
    this.thumb.focus({ preventScroll: true, focusVisible: false });
    const { left, width } = this.track.getBoundingClientRect();
    const onThumb = event.target === this.thumb;
    // Taking hold of the thumb does not move it, so that a value set at full precision survives a click.
    const offset = onThumb ? event.clientX - left - width * this.fractionOf(this.value ?? this.range[1]) : 0;
    const follow = ({ clientX }) => {
      const [low, high] = this.range;
      const at = (clientX - offset - left) / width;
      this.move(this.spec.log ? low * (high / low) ** at : low + (high - low) * at, this.step(180));
    };
    const drag = new AbortController();
    const finish = () => {
      drag.abort();
      this.stop();
    };
    this.start();
    this.root.setPointerCapture(event.pointerId);
    this.root.addEventListener("pointermove", follow, { signal: drag.signal });
    this.root.addEventListener("pointerup", (up) => (onThumb || follow(up), finish()), { signal: drag.signal });
    this.root.addEventListener("lostpointercapture", finish, { signal: drag.signal });
    // A finger may be starting to scroll, so it moves nothing until it slides or lifts.
    if (!onThumb && event.pointerType !== "touch") follow(event);
  }

  press(event) {
    const steps = KEY_STEPS[event.key];
    const end = { Home: this.range[0], End: this.range[1] }[event.key];
    if (!steps && end === undefined) return;
    event.preventDefault();
    this.start();
    const from = this.value ?? this.range[1];
    const step = this.step(70);
    if (end !== undefined) this.onMove((this.value = end));
    else this.move(this.spec.log ? from * LOG_STEP ** steps : from + steps * step, step);
  }
}
