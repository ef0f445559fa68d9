// Undo, redo, reset and presets.

import { onAction } from "./actions.js";
import { setText, t } from "./boot.js";
import { dismiss, notify } from "./notices.js";
import { ask } from "./server.js";
import { edit, load, redo, state, subscribe, undo } from "./store.js";

const [undoButton, redoButton] = ["undo", "redo"].map((name) => document.querySelector(`[data-action=${name}]`));
const menuLabel = document.querySelector("#menu-scenario summary span");
const unnamed = menuLabel.textContent;

function showHeader() {
  const name = state.scenario.name.trim();
  setText(menuLabel, name || unnamed);
  setText(document.querySelector("title"), name ? `${name} · renewcap` : "renewcap");
  // Not `disabled`, which would drop the keyboard's focus on the last step.
  undoButton.ariaDisabled = String(!state.past.length);
  redoButton.ariaDisabled = String(!state.future.length);
}

document.addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
  // While something is being typed, the keys are the box's own.
  if (event.target.matches("textarea, input:not([type=checkbox], [type=radio], [data-settled])")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
});

onAction("undo", undo);
onAction("redo", redo);
onAction("reset-all", () => edit(state.baseline));
onAction("preset", async (button) => {
  const { data, slots } = await ask("preset", { preset: button.dataset.value });
  load(data);
  const close = () => dismiss("preset");
  if (slots.caution) notify(slots.caution, { key: "preset", action: [t("dismiss"), close] });
  else close();
});
subscribe(showHeader);
showHeader();
