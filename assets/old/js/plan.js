// Plan: asks again until the comparison is whole, and keeps the question's boxes in step with the scenario.

import { setText } from "./boot.js";
import { onReply } from "./live.js";
import { tidy } from "./numbers.js";
import { edit, setOption, state, subscribe } from "./store.js";

const byId = (id) => document.getElementById(id);
const panel = byId("panel-plan");
const billions = () => tidy(state.scenario["planner.budget"] / 1e9);

function showQuestion() {
  const s = state.scenario;
  const goal = state.options.plan_goal ?? "target";
  for (const detail of panel.querySelectorAll("[data-goal]")) detail.hidden = detail.dataset.goal !== goal;
  setText(byId("plan-calendar"), s.start_year === null ? "" : `(${s.start_year + s["planner.year"]})`);
  // A temporary scheme is judged in the target's year, whatever the goal.
  byId("plan-year").hidden = goal === "deadline" || (s["subsidy.closes_after"] ?? s["subsidy.ends_after"]) === null;
  const changes = s["outlook.price_scale_change"] || s["outlook.installation_cost_change"];
  byId("plan-outlook").hidden = !changes && !byId("plan-outlook").matches(":focus-within");
  setOption("plan_billions", billions());
}

onReply("plan", ({ data, charts }) => {
  for (const card of panel.querySelectorAll("[data-chart]")) card.classList.toggle("empty", !charts[card.dataset.chart]);
  if (data) setOption("plan_progress", data);
});

subscribe(({ name }) => {
  const typed = state.options.plan_billions;
  if (name === "plan_billions" && typed !== billions()) edit({ "planner.budget": tidy(typed * 1e9) });
  else if (state.tab === "plan") showQuestion();
});

// Both of these buttons vanish when pressed, so the keyboard needs somewhere to go on from.
document.addEventListener("click", ({ target }) => {
  const { action, instrument } = target.closest("#panel-plan [data-action]")?.dataset ?? {};
  if (action === "set-option") panel.querySelector("[data-goal=deadline] input").focus();
  if (action !== "apply") return;
  setOption("instrument", instrument);
  byId("main").focus();
});

export function start() {
  const goals = [...byId("plan-goal").querySelectorAll("option")].map(({ value }) => value);
  if (!goals.includes(state.options.plan_goal)) setOption("plan_goal", goals[0]);
  showQuestion();
}
