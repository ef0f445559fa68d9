// A control: label, help, entry, slider, reset, and the place where a refusal is explained.
// data-control names a field of the scenario; data-option holds the declaration of a view's option.

import { boot, element, part, setText, t } from "./boot.js";
import { entryFor, startOf, valueText } from "./entries.js";
import { onMount } from "./mount.js";
import { notify } from "./notices.js";
import { Slider } from "./slider.js";
import { edit, setOption, state, subscribe } from "./store.js";

const controls = new Set();
let lastEdited = null;
let count = 0;

/** "c¹_sub" with its subscript. */
function symbolElement(symbol) {
  const [letter, subscript] = symbol.split("_");
  return element("var", {}, letter, ...(subscript ? [element("sub", {}, subscript)] : []));
}

const LABELS = new Map(Object.values(boot.fields).flatMap((field) => [[field.name, field.label], ...field.choices]));

/** The server names fields and choices as files do. Here they have labels. */
export const withLabels = (message) =>
  message.replace(/\b[a-z]+[._][a-z_]+\b/g, (key) => (LABELS.has(key) ? t("quoted", { text: LABELS.get(key) }) : key));

class Control {
  constructor(root, spec, isField) {
    Object.assign(this, { root, spec, isField });
    const look = (root.dataset.look ??= "full");
    const id = `control-${++count}`;
    root.classList.add("control", `is-${spec.kind}`);
    root.append(part("control"));
    const find = (selector) => root.querySelector(selector);
    this.unit = spec.percent ? t("percentUnit", { unit: spec.unit }).trim() : spec.unit;
    this.problem = Object.assign(find(".control-problem"), { id: `${id}-problem` });
    this.reset = Object.assign(find(".control-reset"), { onclick: () => this.restore() });
    this.entry = entryFor(
      spec,
      look,
      (value) => this.commit(value),
      (message) => this.explain(message),
    );
    this.entry.input.id = id;
    this.entry.input.setAttribute("aria-describedby", `${id}-help ${id}-problem`);
    find(".control-entry").append(this.entry.input);
    find("label").htmlFor = id;
    find("label").append(spec.label, ...(spec.symbol ? [" ", symbolElement(spec.symbol)] : []));
    Object.assign(find(".control-tip"), { id: `${id}-help`, textContent: spec.help });
    Object.assign(find(".control-help"), { ariaLabel: t("helpOn", spec), hidden: !spec.help });
    find(".control-help").setAttribute("aria-describedby", `${id}-help`);
    find(".control-unit").textContent = this.unit.replace("/(", "/\u200b(");
    this.calendar = find(".control-unit").appendChild(element("span", { className: "control-calendar" }));
    if (["full", "row"].includes(look) && (spec.usual || spec.log)) {
      this.slider = new Slider(spec, spec.label, (value) => this.commit(value));
      this.slider.thumb.setAttribute("aria-describedby", `${id}-help ${id}-problem`);
      this.problem.before(this.slider.root);
    }
    controls.add(this);
    this.show();
  }

  get value() {
    if (this.isField) return state.scenario[this.spec.name];
    return this.spec.name in state.options ? state.options[this.spec.name] : this.spec.default;
  }

  commit(value) {
    this.explain("");
    if (this.isField) edit({ [this.spec.name]: value }, this);
    else setOption(this.spec.name, value);
    this.entry.show(this.value);
  }

  restore() {
    this.commit(state.baseline[this.spec.name]);
    this.entry.input.focus();
  }

  explain(message, isFault = true) {
    setText(this.problem, message);
    this.problem.classList.toggle("note", !isFault);
    if (message && !state.dragging) this.problem.scrollIntoView({ block: "nearest" });
    this.entry.input.ariaInvalid = message && isFault ? "true" : null;
  }

  /** `anew` is for a whole other scenario, which also clears what was half typed. */
  show(anew = false) {
    const { spec, value } = this;
    const baseline = this.isField ? state.baseline[spec.name] : value;
    const withUnit = (shown) => `${valueText(spec, shown)} ${shown === null ? "" : this.unit}`.trim();
    this.slider?.show(value, withUnit(value), anew);
    const start = startOf(spec);
    if (!anew && value === this.shown?.value && baseline === this.shown.baseline && start === this.shown.start) return;
    this.shown = { value, baseline, start };
    setText(this.calendar, start === null || value === null ? "" : ` (${start + Math.floor(value)})`);
    this.explain("");
    this.entry.show(value);
    this.root.classList.toggle("changed", value !== baseline);
    this.reset.hidden = value === baseline;
    this.reset.title = this.reset.ariaLabel = t("resetOf", { label: spec.label, value: withUnit(baseline) });
  }
}

function explainRefusal(error) {
  const message = withLabels(error.message);
  if (lastEdited?.root.checkVisibility()) lastEdited.explain(message);
  else notify(message, { tone: "fault" });
}

subscribe(({ kind, source, held, error }) => {
  const anew = kind === "load" || kind === "history";
  if (anew || kind === "edit") {
    if (lastEdited !== source) lastEdited?.explain("");
    lastEdited = source;
  }
  for (const control of controls) {
    if (control.root.isConnected) control.show(anew);
    else controls.delete(control);
  }
  if (held) source?.explain(t(held), false);
  if (kind === "refusal") explainRefusal(error);
});

onMount("[data-control]", (root) => new Control(root, boot.fields[root.dataset.control], true));
onMount("[data-option]", (root) => new Control(root, JSON.parse(root.dataset.option), false));
