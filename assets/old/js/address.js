// The address always holds the whole scenario, at full precision. The server reads that; this writes it.

import { onAction } from "./actions.js";
import { boot, t } from "./boot.js";
import { notify } from "./notices.js";
import { brief } from "./rules.js";
import { setOption, state, subscribe } from "./store.js";

const PAUSE = 300; // browsers refuse a page that rewrites its address on every frame
let timer = null;

export function link(language = boot.language, spelt = language !== "en") {
  const query = new URLSearchParams({ v: boot.format });
  for (const [name, value] of Object.entries(brief(state.scenario))) query.set(name, value);
  if (state.tab !== boot.tabs[0]) query.set("tab", state.tab);
  const goal = state.options.plan_goal ?? "target";
  if (state.tab === "plan" && goal !== "target") query.set("goal", goal);
  if (spelt) query.set("lang", language);
  return `${location.origin}${boot.prefix}?${query}`;
}

function write() {
  clearTimeout(timer);
  timer = null;
  if (location.href !== link()) history.replaceState(null, "", link());
}

const linkedGoal = new URLSearchParams(location.search).get("goal");
if (linkedGoal) setOption("plan_goal", linkedGoal);
onAction("language", (button) => location.replace(link(button.dataset.value, true)));
subscribe(() => (state.dragging ? (timer ??= setTimeout(write, PAUSE)) : write()));
if (boot.linkProblem) notify(t("badLink", { reason: boot.linkProblem }), { tone: "fault" });
write();
