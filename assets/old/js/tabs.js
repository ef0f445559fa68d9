// Which tab shows, and the sidebar, which is a drawer on a narrow screen.

import { onAction } from "./actions.js";
import { boot } from "./boot.js";
import { setTab, state, subscribe } from "./store.js";

const byId = (id) => document.getElementById(id);

function showTab() {
  for (const name of boot.tabs) {
    const current = name === state.tab;
    byId(`panel-${name}`).hidden = !current;
    Object.assign(byId(`tab-${name}`), { ariaSelected: String(current), tabIndex: current ? 0 : -1 });
  }
  byId("page").toggleAttribute("data-sidebar", "sidebar" in byId(`panel-${state.tab}`).dataset);
  byId("main").scrollTop = 0;
}

function toggleDrawer() {
  const open = byId("page").toggleAttribute("data-drawer");
  // What is left of the screen should hold a chart.
  if (open && !byId("main").scrollTop) byId(`panel-${state.tab}`).querySelector(".card")?.scrollIntoView();
  document.querySelector(open ? ".drawer-head button" : ".drawer-button").focus();
}

document.querySelector("[role=tablist]").addEventListener("keydown", (event) => {
  const at = boot.tabs.indexOf(state.tab);
  const to = { ArrowRight: (at + 1) % boot.tabs.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  setTab(boot.tabs.at(to));
  byId(`tab-${state.tab}`).focus();
});
byId("sidebar").addEventListener("keydown", (event) => {
  if (event.key === "Escape" && "drawer" in byId("page").dataset) toggleDrawer();
});

onAction("tab", (button) => setTab(button.dataset.value));
onAction("drawer", toggleDrawer);
onAction("skip", () => byId("main").focus());
subscribe(({ kind }) => kind === "tab" && showTab());
setTab(new URLSearchParams(location.search).get("tab"));
showTab();
