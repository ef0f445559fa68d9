// The entry point: has Dash lay out the page, then starts the rest.

import "./theme.js";

import { during } from "./activity.js";

function laidOut() {
  return new Promise((resolve) => {
    const watcher = new MutationObserver(() => {
      if (!document.getElementById("share-code")) return;
      watcher.disconnect();
      resolve();
    });
    watcher.observe(document.getElementById("react-entry-point"), { childList: true, subtree: true });
    new window.DashRenderer();
  });
}

during(async () => {
  await laidOut();
  await import("./page.js");
});
