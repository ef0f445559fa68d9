// What only the browser knows of a chart's look: the theme, and how large the page's type is.

import { boot } from "./dash.js";

const root = document.documentElement;
const USUAL_TYPE = 14;
const EMPHASIS = 1.12; // a chart's type is smaller than the page's, and would be the first to become illegible

/** A copy in which `change(value, key, parentKey)` has replaced each single value. Series are left alone. */
function mapped(value, change, key = "", parent = "") {
  if (value === null || typeof value !== "object") return change(value, key, parent);
  if (Array.isArray(value) && typeof value[0] === "number" && value.length > 2) return value;
  if (Array.isArray(value)) return value.map((inner) => mapped(inner, change, key, parent));
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, mapped(inner, change, name, key)]));
}

/** Figures come in the light colours, each of which may end with two more digits for its opacity. */
export function themed(value) {
  const twin = (text) => /^#[0-9a-f]{6,8}$/.test(text) && boot.darkColours[text.slice(0, 7)]?.concat(text.slice(7));
  return root.dataset.theme === "dark" ? mapped(value, (each) => twin(each) || each) : value;
}

const isLength = (key, parent) =>
  /^(ticklen|standoff|[xy]shift)$/.test(key) || /^margin |^line width$|(font|^marker) size$/.test(`${parent} ${key}`);

/** Presentation mode makes the page's type large, and Plotly knows only pixels. Labels in 3D must grow less. */
function enlarged(figure) {
  const ratio = Number.parseFloat(getComputedStyle(root).fontSize) / USUAL_TYPE;
  const scale = figure.layout.scene ? Math.sqrt(ratio) : ratio * EMPHASIS;
  const grown = (value, key, parent) => (typeof value === "number" && isLength(key, parent) ? value * scale : value);
  return ratio > 1 ? mapped(figure, grown) : figure;
}

/** A figure for a plot of this size. With no drag mode, a finger scrolls the page. */
export function styled({ data, layout }, { clientWidth: width, clientHeight: height }) {
  const page = { template: boot.template, showlegend: false, dragmode: layout.scene ? "turntable" : false };
  const figure = enlarged(themed(structuredClone({ data, layout: { ...layout, ...page } }))); // Plotly writes on it
  const { scene, yaxis, template } = figure.layout;
  // A 3D chart's labels do not shrink with it, so a small card needs a smaller box.
  const box = Math.max(Math.min(1, 1.6 - 130 / height, (0.72 * width) / height), 0.55);
  for (const side in scene?.aspectratio) scene.aspectratio[side] *= box;
  // The upright title would be cut off in a low card.
  const { size } = template.layout.yaxis.title.font;
  const fitting = (height - template.layout.margin.b) / (0.55 * yaxis?.title?.text?.length);
  if (fitting < size) yaxis.title.font = { size: Math.max(fitting, 0.75 * size) };
  return figure;
}
