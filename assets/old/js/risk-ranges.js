// The tables of ranges. Rows are updated in place, so that a reply never takes away what is being typed.

import { onAction } from "./actions.js";
import { boot, element, same, setText, t } from "./boot.js";
import { entryFor } from "./entries.js";
import { onReply } from "./live.js";
import { setOption, state } from "./store.js";

const setRange = (option, name, ends) => setOption(option, { ...state.options[option], [name]: ends });

class RangeRow {
  constructor(name, option, onRemove) {
    const spec = { ...boot.fields[name], optional: false };
    const unit = spec.percent ? t("percentUnit", spec).trim() : spec.unit;
    const problem = element("p", { className: "control-problem", role: "alert" });
    this.entries = ["riskLow", "riskHigh"].map((label, end) => {
      const explain = (message) => {
        setText(problem, message);
        entry.input.ariaInvalid = message ? "true" : null;
      };
      const commit = (value) => {
        explain("");
        this.show(this.ends.with(end, value));
        setRange(option, name, this.ends);
      };
      const entry = entryFor(spec, "inline", commit, explain);
      entry.input.ariaLabel = t(label, spec);
      return entry;
    });
    const title = t("riskRemove", spec);
    const remove = element("button", { type: "button", className: "button quiet icon-only", title, ariaLabel: title });
    remove.dataset.icon = "close";
    remove.onclick = () => onRemove(name);
    this.root = element(
      "tr",
      {},
      element("th", { scope: "row" }, spec.label, " ", element("span", { className: "muted" }, unit), problem),
      ...this.entries.map(({ input }) => element("td", {}, input)),
      element("td", {}, onRemove ? remove : ""),
    );
    this.root.dataset.range = name;
  }

  show(ends) {
    for (const [end, entry] of this.entries.entries()) if (ends[end] !== this.ends?.[end]) entry.show(ends[end]);
    this.ends = ends;
  }
}

function rangeTable(id, option, onRemove = null) {
  const body = document.getElementById(id);
  const rows = new Map();
  return (ranges) => {
    const shown = Object.entries(ranges).map(([name, ends]) => {
      if (!rows.has(name)) rows.set(name, new RangeRow(name, option, onRemove));
      // A reply can be older than the last edit.
      rows.get(name).show(state.options[option]?.[name] ?? ends);
      return rows.get(name).root;
    });
    const names = (list) => [...list].map((row) => row.dataset.range);
    if (!same(names(shown), names(body.children))) body.replaceChildren(...shown);
  };
}

const adder = element("select", { ariaLabel: t("riskAdd") });
document.getElementById("risk-add").append(adder);

const showSides = rangeTable("risk-sides", "map_ranges");
const showRanges = rangeTable("risk-ranges", "risk_ranges", (name) => {
  setRange("risk_ranges", name, null);
  adder.focus();
});

onReply("risk-ranges", ({ data: { ranges, offers, sides } }) => {
  showRanges(ranges);
  showSides(sides);
  const choices = Object.keys(offers).map((name) => new Option(boot.fields[name].label, name));
  adder.replaceChildren(new Option(t("riskAdd"), ""), ...choices);
  adder.onchange = () => adder.value && setRange("risk_ranges", adder.value, offers[adder.value]);
});
onAction("reset-ranges", ({ dataset }) => setOption(dataset.value, undefined));
