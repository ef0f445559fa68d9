// The charts and sliders that the presenter has chosen. The browser keeps them, so a talk can be set up beforehand.

import { boot, element } from "./boot.js";
import { survey } from "./live.js";
import { hydrate } from "./mount.js";
import { keep, recall } from "./storage.js";

const USUAL = { charts: ["capacity", "price"], sliders: ["planner.target", "subsidy.premium", "subsidy.grant"] };

const dialog = document.getElementById("dialog-stage");
const lists = [...dialog.querySelectorAll("select")];
const fieldset = dialog.querySelector("fieldset");
const most = Number(fieldset.dataset.most);
const boxes = fieldset.dataset.offered.split(" ").map((value) => element("input", { type: "checkbox", value }));
const cards = document.querySelector("#presentation .stage-cards");
const sliders = document.querySelector("#presentation .stage-sliders");

const chosen = () => ({
  charts: lists.map((list) => list.value),
  sliders: boxes.filter((box) => box.checked).map((box) => box.value),
});

/** What was kept may be damaged, or name things that this version lacks. */
function choose(kept) {
  const wanted = Array.isArray(kept?.charts) && Array.isArray(kept.sliders) ? kept : USUAL;
  for (const [position, list] of lists.entries()) {
    list.value = wanted.charts[position];
    if (list.selectedIndex < 0) list.value = USUAL.charts[position];
  }
  for (const box of boxes) box.checked = wanted.sliders.slice(0, most).includes(box.value);
}

function showChoice() {
  const choice = chosen();
  for (const card of cards.children) card.hidden = !choice.charts.includes(card.dataset.chart);
  cards.prepend(cards.querySelector(`[data-chart="${choice.charts[0]}"]`));
  for (const box of boxes) box.disabled = !box.checked && choice.sliders.length >= most;
  sliders.replaceChildren(...choice.sliders.map(() => element("div")));
  for (const [position, name] of choice.sliders.entries()) sliders.children[position].dataset.control = name;
}

fieldset.append(...boxes.map((box) => element("label", {}, box, boot.fields[box.value].label)));
dialog.addEventListener("change", () => {
  keep("localStorage", "stage", chosen());
  showChoice();
  hydrate(sliders);
  survey();
});
choose(recall("localStorage", "stage"));
showChoice();
