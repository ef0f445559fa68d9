// Plotly is most of the page's weight. It downloads from the start, but runs only once the controls are up and the
// first numbers have been asked for.

import { element } from "./boot.js";

function loadPlotly() {
  return new Promise((loaded) => {
    const src = document.getElementById("plotly-source").href;
    const onerror = () => setTimeout(() => loaded(loadPlotly()), 2000);
    document.head.append(element("script", { src, onload: () => loaded(window.Plotly), onerror }));
  });
}

const { promise: wanted, resolve } = Promise.withResolvers();
export const startPlotly = resolve;
export const plotly = wanted.then(loadPlotly);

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
