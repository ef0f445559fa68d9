// Clicks on anything marked data-action, wherever it came from; and the menus and dialogs that hold such buttons.

import { during } from "./activity.js";
import { notify } from "./notices.js";
import { Failure } from "./server.js";
import { edit, setOption, setTab } from "./store.js";

const handlers = new Map();

/** `handler(button, event)` may be async. If the server fails it, the user is told why. */
export function onAction(name, handler) {
  handlers.set(name, handler);
}

export async function attempt(work) {
  try {
    await during(work);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    notify(error.message, { tone: "fault" });
  }
}

function closeMenus(except = null) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (menu === except) continue;
    if (menu.contains(document.activeElement)) menu.querySelector("summary").focus();
    menu.open = false;
  }
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-action]");
  closeMenus(button ? null : event.target.closest(".menu"));
  if (button) attempt(() => handlers.get(button.dataset.action)(button, event));
  else if (event.target.matches("dialog") && !isInside(event, event.target)) event.target.close();
});

function isInside({ clientX, clientY }, target) {
  const box = target.getBoundingClientRect();
  return clientX >= box.left && clientX <= box.right && clientY >= box.top && clientY <= box.bottom;
}

document.addEventListener(
  "focusin",
  (event) => event.target.id === "main" || closeMenus(event.target.closest(".menu")),
);

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") return closeMenus();
  const menu = event.target.closest?.(".menu");
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!menu || !step) return;
  event.preventDefault();
  menu.open = true;
  const entries = [...menu.querySelectorAll(".menu-list button:enabled")];
  entries.at((Math.max(entries.indexOf(event.target), step > 0 ? -1 : 0) + step) % entries.length).focus();
});

onAction("dialog", (button) => document.getElementById(`dialog-${button.dataset.value}`).showModal());
onAction("close-dialog", (button) => button.closest("dialog").close());
onAction("set-option", ({ dataset }) => setOption(dataset.name, JSON.parse(dataset.value)));
onAction("apply", ({ dataset }) => {
  edit(JSON.parse(dataset.value));
  setTab(dataset.tab);
});
