// Explore's own behaviour: meeting the target, and showing only the controls that apply.

import "./drift.js";

import { onAction } from "./actions.js";
import { boot, element, setText, t } from "./boot.js";
import { withLabels } from "./controls.js";
import { onReply } from "./live.js";
import { notify } from "./notices.js";
import { show } from "./numbers.js";
import { defaults, isDated } from "./rules.js";
import { ask } from "./server.js";
import { amend, edit, setOption, state, subscribe } from "./store.js";

const byId = (id) => document.getElementById(id);
const instrument = () => state.options.instrument ?? "premium";
const hasContract = () => state.scenario["subsidy.contract"] !== "none";
const priceToday = element("p", { className: "control-aside" });

/** The sidebar is not always there to say it. */
function explain(message) {
  setText(byId("target-problem"), withLabels(message));
  if (message && !byId("sidebar").checkVisibility()) notify(withLabels(message));
}

function showWhatApplies() {
  const s = state.scenario;
  const fleet = 1000 * (s["system.renewable_capacity"] + s["system.reserve_capacity"]) + s["market.price_offset"];
  setText(priceToday, t("priceToday", { price: show(s["market.price_scale"] / fleet, 3) }));
  byId("value-year").hidden = !isDated(s);
  document.querySelector(".meet-row option[value=strike]").disabled = !hasContract();
  if (instrument() === "strike" && !hasContract()) setOption("instrument", "premium");
}

/** A folded group must not hide what a loaded scenario relies on. */
function unfoldWhatIsUsed() {
  const isUsed = ({ dataset }) => state.scenario[dataset.field] !== defaults[dataset.field];
  for (const group of document.querySelectorAll("[data-unfolds]")) {
    group.open ||= [...group.querySelectorAll("[data-field]")].some(isUsed);
  }
}

function chooseInstrumentInUse() {
  const used = ["premium", "grant", "price_linked"].filter((name) => state.scenario[`subsidy.${name}`] > 0);
  if (hasContract()) used.push("strike");
  if (!used.includes(instrument())) setOption("instrument", used[0] ?? "premium");
}

function onEdit(changes, source) {
  // Setting the kept instrument by hand, or a whole plan at once, takes over from "Keep on target".
  if (`subsidy.${instrument()}` in changes || (!source && !("reserve.kind" in changes)))
    setOption("keep_on_target", false);
  if (!source) unfoldWhatIsUsed();
  if (source && changes["subsidy.contract"] && hasContract()) setOption("instrument", "strike");
}

onAction("meet-target", async () => {
  const { scenario } = state;
  try {
    const { data } = await ask("on-target");
    if (scenario !== state.scenario) return;
    if (!state.options.keep_on_target) edit(data);
    const [[name, level]] = Object.entries(data);
    notify(t(level ? "targetMet" : "noneNeeded", { ...boot.fields[name], level: show(level) }));
  } catch (failure) {
    if (failure.kind !== "Unreachable") throw failure;
    explain(failure.message);
    byId("target-problem").scrollIntoView({ block: "nearest" });
  }
});

onReply("explore", ({ data }) => {
  if (!state.options.keep_on_target) return;
  explain(data.problem ?? "");
  if (`subsidy.${instrument()}` in (data.changes ?? {})) amend(data.changes);
});

subscribe(({ kind, changes, source }) => {
  if (kind === "load" || kind === "history") {
    setOption("keep_on_target", false);
    unfoldWhatIsUsed();
  }
  if (kind === "load") chooseInstrumentInUse();
  if (kind === "edit") onEdit(changes, source);
  if (!state.options.keep_on_target) explain("");
  showWhatApplies();
});

byId("more-charts").addEventListener("toggle", ({ target }) => target.open && target.scrollIntoView());
document.addEventListener("nowebgl", () => {
  setOption("surface_look", "map");
  document.querySelector("#graph-surface .segments").hidden = true;
});

export function start() {
  document.querySelector('[data-field="market.price_scale"] .slider').after(priceToday);
  if (!state.options.instrument) chooseInstrumentInUse();
  showWhatApplies();
  unfoldWhatIsUsed();
}
