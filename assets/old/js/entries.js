// The part of a control that takes a value: a box, a list, a switch or a row of segments.
// Each is made from a declaration and `commit(value)`, and gives its element and `show(value)`.

import { boot, element, t } from "./boot.js";
import { read, show, tidy } from "./numbers.js";
import { state } from "./store.js";

// These count years from the start, so a start year puts them on the calendar.
const DATES = ["planner.year", "subsidy.closes_after", "subsidy.ends_after", "outlook.years", "risk_year", "value_year"];

/** The calendar year from which this value counts, or null. */
export const startOf = (spec) => (DATES.includes(spec.name) ? state.scenario.start_year : null);

const scaleOf = (spec) => (spec.percent ? 100 : 1);

/** A value as its control shows it, without the unit. */
export function valueText(spec, value) {
  if (value === null) return t("notSet");
  if (spec.kind === "choice") return spec.choices.find(([key]) => key === value)?.[1] ?? value;
  if (spec.kind === "switch") return t(value ? "yes" : "no");
  return spec.kind === "text" ? value : show(value * scaleOf(spec));
}

/** Throws an Error that says what to type instead. */
function checked(spec, text) {
  if (spec.optional && ["", t("notSet")].includes(text.trim().toLowerCase())) return null;
  const typed = read(spec.percent ? text.replace(/%\s*$/, "") : text);
  const [low, high] = spec.accepted;
  const isCalendar = DATES.includes(spec.name) && typed >= boot.fields.start_year.accepted[0];
  if (isCalendar && startOf(spec) === null) throw new Error(t("noStartYear"));
  const start = isCalendar ? startOf(spec) : 0;
  const value = spec.percent ? tidy(typed / 100) : isCalendar ? tidy(typed - start) : typed;
  const limit = (end) => (isCalendar ? String(start + end) : show(end * scaleOf(spec)));
  const words = { value: text.trim(), low: limit(low), high: limit(high) };
  if (spec.above_lowest && value <= low) throw new Error(t("notAbove", words));
  if (value < low || value > (high ?? Infinity)) throw new Error(t("outOfRange", words));
  if (spec.kind === "whole" && !Number.isInteger(value)) throw new Error(t("notWhole"));
  return value;
}

function box(spec, commit, refuse) {
  const isText = spec.kind === "text";
  const input = element("input", { type: "text", autocomplete: "off", spellcheck: false });
  if (isText) input.maxLength = spec.accepted[1];
  else if (spec.accepted[0] >= 0) input.inputMode = "decimal";
  if (spec.optional) input.placeholder = t("notSet");
  let text = "";
  const settle = () => {
    if (input.value !== text) input.value = text;
    input.toggleAttribute("data-settled", true);
  };
  // Only what was typed is committed: the rounded text must not replace the full value.
  const enter = () => {
    if ("settled" in input.dataset) return;
    try {
      const value = isText ? input.value.toWellFormed() : checked(spec, input.value);
      settle();
      commit(value);
    } catch (error) {
      refuse(error.message);
    }
  };
  input.addEventListener("input", () => input.removeAttribute("data-settled"));
  input.addEventListener("blur", enter);
  input.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") enter();
    if (key === "Escape") (settle(), refuse(""));
  });
  settle();
  return {
    input,
    show(value) {
      text = value === null ? "" : valueText(spec, value);
      if (!isText) input.style.setProperty("--length", text.length);
      settle();
    },
  };
}

function list(spec, commit) {
  const input = element("select", {}, ...spec.choices.map(([value, label]) => new Option(label, value)));
  input.addEventListener("change", () => commit(input.value));
  return { input, show: (value) => (input.value = value) };
}

function toggle(_spec, commit) {
  const input = element("input", { type: "checkbox", role: "switch", onchange: () => commit(input.checked) });
  return { input, show: (value) => (input.checked = value) };
}

function segments(spec, commit) {
  const buttons = spec.choices.map(([value, label]) =>
    element("button", { type: "button", value, onclick: () => commit(value) }, label),
  );
  const input = element("span", { className: "segments", role: "group", ariaLabel: spec.label }, ...buttons);
  return { input, show: (value) => buttons.forEach((each) => (each.ariaPressed = String(each.value === value))) };
}

export function entryFor(spec, look, commit, refuse) {
  const make = look === "segments" ? segments : ({ choice: list, switch: toggle }[spec.kind] ?? box);
  return make(spec, commit, refuse);
}
