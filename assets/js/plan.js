// Plan: asks again until the comparison is whole, and keeps the question's boxes in step with the scenario.

import { onReply } from "./live.js";
import { tidy } from "./numbers.js";
import { edit, setOption, state, subscribe } from "./store.js";

const panel = document.getElementById("panel-plan");
const billions = () => tidy(state.scenario["planner.budget"] / 1e9);

function showQuestion() {
  const goal = state.options.plan_goal ?? "target";
  for (const detail of panel.querySelectorAll("[data-goal]")) detail.hidden = detail.dataset.goal !== goal;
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

// Once a row is applied, Explore varies that instrument, and the keyboard follows from the button that is now hidden.
document.addEventListener("click", ({ target }) => {
  const applied = target.closest("#panel-plan [data-instrument]");
  if (!applied) return;
  setOption("instrument", applied.dataset.instrument);
  document.getElementById("main").focus();
});

export const start = showQuestion;
