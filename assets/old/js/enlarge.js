// A chart's type and lines grow with the page's, which presentation mode makes large. Plotly knows only pixels.

const USUAL_TYPE = 14;
const EMPHASIS = 1.12; // a chart's type is smaller than the page's, and would be the first to become illegible
const LENGTHS = new Set(["ticklen", "standoff", "xshift", "yshift"]);

const isLength = (key, parent) =>
  LENGTHS.has(key) ||
  parent === "margin" ||
  (key === "width" && parent === "line") ||
  (key === "size" && /font$|^marker$/.test(parent));

function scaled(value, scale, key, parent) {
  if (key === "ticklabelstandoff") return Math.round(value * scale); // Plotly ignores a fraction here
  if (typeof value === "number") return isLength(key, parent) ? value * scale : value;
  if (value === null || typeof value !== "object" || typeof value[0] === "number") return value;
  if (Array.isArray(value)) return value.map((inner) => scaled(inner, scale, key, parent));
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, scaled(inner, scale, name, key)]));
}

export function enlarged(figure) {
  const root = document.documentElement;
  if (!("presenting" in root.dataset)) return figure;
  const scale = parseFloat(getComputedStyle(root).fontSize) / USUAL_TYPE;
  if (scale <= 1) return figure;
  // The labels of a 3D chart do not make room for each other, so they grow less.
  return scaled(figure, figure.layout.scene ? Math.sqrt(scale) : scale * EMPHASIS);
}
