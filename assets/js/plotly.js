// Plotly is most of the page's weight, so it loads beside the rest rather than before it.

import { element } from "./boot.js";

function loadPlotly() {
  return new Promise((resolve) => {
    const src = document.getElementById("plotly-source").href;
    const onerror = () => setTimeout(() => resolve(loadPlotly()), 2000);
    document.head.append(element("script", { src, onload: () => resolve(window.Plotly), onerror }));
  });
}

export const plotly = loadPlotly();

// The card's own menu replaces the mode bar, whose cloud button would send the chart elsewhere.
export const CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  scrollZoom: false,
  showTips: false,
  plotGlPixelRatio: Math.min(Math.max(devicePixelRatio, 1.5), 2),
};

let webGl;

/** Asked as late as possible: without a graphics card, the answer takes a good part of a second. */
export const hasWebGl = () => (webGl ??= Boolean(document.createElement("canvas").getContext("webgl")));
