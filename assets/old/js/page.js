// Starts the page's modules, once Dash has laid it out.

import "./tabs.js";
import "./address.js";
import "./card-menu.js";
import "./controls.js";
import "./history.js";
import "./live.js";
import "./share.js";
import "./stage.js";

import { boot } from "./boot.js";
import { hydrate } from "./mount.js";
import { startPlotly } from "./plotly.js";

const scripts = await Promise.all(boot.scripts.map((name) => import(`./${name}`)));
hydrate(document.getElementById("page"));
for (const script of scripts) script.start?.();
startPlotly();
