// Light and dark: the system's choice, until the user makes one.

import { onAction } from "./actions.js";
import { boot } from "./boot.js";
import { keep, recall } from "./storage.js";

const system = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;
let chosen = recall("localStorage", "theme");

function apply() {
  root.dataset.theme = chosen ?? (system.matches ? "dark" : "light");
  dispatchEvent(new Event("themechange"));
}

/** A copy of a figure, or of any part of one, in the current theme's colours. */
export function themed(value) {
  if (typeof value === "string") return root.dataset.theme === "dark" ? darkTwin(value) : value;
  if (Array.isArray(value)) return typeof value[0] === "number" && value.length > 2 ? value : value.map(themed);
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, themed(inner)]));
}

/** A colour may end with two more digits, for its opacity. */
function darkTwin(text) {
  const twin = /^#[0-9a-f]{6,8}$/.test(text) && boot.darkColours[text.slice(0, 7)];
  return twin ? twin + text.slice(7) : text;
}

onAction("theme", () => {
  chosen = root.dataset.theme === "dark" ? "light" : "dark";
  keep("localStorage", "theme", chosen);
  apply();
});
system.addEventListener("change", apply);
apply();
