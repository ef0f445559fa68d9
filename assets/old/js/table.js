// A figure's numbers as rows, for its table view and its CSV. Headings take their units from the axis titles.

import { boot, element } from "./boot.js";
import { show } from "./numbers.js";

const parser = new DOMParser();

/** A Plotly label without its tags and entities. A parsed document runs no script and loads nothing. */
export const plainText = (label) => parser.parseFromString(label ?? "", "text/html").body.textContent;

/** "Capacity K, GW" as ["Capacity K", "GW"]. */
function titleOf(axis) {
  const title = plainText(axis?.title?.text);
  return title.match(/^(.*), (.*)$/)?.slice(1) ?? [title, ""];
}

const heading = (name, unit) => (unit ? `${name} (${unit})` : name);

function gridRows(trace, axes) {
  const head = [titleOf(axes.xaxis), titleOf(axes.yaxis), titleOf({ title: { text: trace.name } })];
  const rows = trace.x.flatMap((x, column) => trace.y.map((y, row) => [x, y, trace.z[row][column]]));
  return [head.map((title) => heading(...title)), ...rows];
}

/** One column a trace, joined on the shared axis. A value that a path comes back to gets a row for each visit. */
function seriesRows(traces, layout) {
  const [along, across] = traces[0]?.orientation === "h" ? ["y", "x"] : ["x", "y"];
  const labels = layout[`${along}axis`]?.labelalias ?? {};
  const rows = new Map();
  for (const [column, trace] of traces.entries()) {
    const visits = new Map();
    for (const [at, place] of trace[along].entries()) {
      visits.set(place, (visits.get(place) ?? 0) + 1);
      const key = `${place} ${visits.get(place)}`;
      const label = typeof place === "string" ? plainText(place) : Number(labels[place] ?? place);
      if (!rows.has(key)) rows.set(key, [label, ...traces.map(() => null)]);
      rows.get(key)[column + 1] = trace[across][at];
    }
  }
  const [quantity, unit] = titleOf(layout[`${across}axis`]);
  const names = traces.map((trace) => heading(plainText(trace.name) || quantity, unit));
  return [layout.meta?.headings ?? [heading(...titleOf(layout[`${along}axis`])), ...names], ...rows.values()];
}

function rowsOf({ data, layout }) {
  const traces = data.filter((trace) => trace.x && trace.y && trace.visible !== false && !trace.meta?.guide);
  return traces[0]?.z ? gridRows(traces[0], layout.scene ?? layout) : seriesRows(traces, layout);
}

export function tableElement(figure) {
  const [head, ...rows] = rowsOf(figure);
  const cell = (value) => element("td", {}, typeof value === "number" ? show(value) : (value ?? ""));
  return element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...head.map((text) => element("th", { scope: "col" }, text)))),
    element("tbody", {}, ...rows.map((row) => element("tr", {}, ...row.map(cell)))),
  );
}

/** At full precision, and written as a spreadsheet in the page's language expects. */
export function csvText(figure) {
  const decimalMark = boot.template.layout.separators[0];
  const cell = (value) => {
    if (typeof value !== "string") return String(value ?? "").replace(".", decimalMark);
    return `"${value.replace(/^\s*[=+\-@]/, "'$&").replaceAll('"', '""')}"`; // a name is never a formula
  };
  const lines = rowsOf(figure).map((row) => row.map(cell).join(decimalMark === "," ? ";" : ","));
  return `\ufeff${lines.join("\r\n")}\r\n`;
}
