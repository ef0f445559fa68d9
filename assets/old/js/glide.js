// Moves a drawn chart's lines and points without asking Plotly to redraw, which takes many times as long.

import { same } from "./boot.js";

const lookOf = ({ x, y, customdata, ...look }) => look;
const frameOf = (layout) => ({ ...layout, yaxis: { ...layout.yaxis, range: null } });
const isPlain = (trace) => trace.type === "scatter" && !trace.fill && ["lines", "markers"].includes(trace.mode);
const fills = (part, whole) => part[1] - part[0] > (whole[1] - whole[0]) / 5;
const isStraight = (trace) => (trace.line?.shape ?? "linear") === "linear";

/** Whether `next` differs from `drawn` only in where its points are, and they fit the axes as they stand. */
export function canGlide(drawn, next) {
  const [held, wanted] = [drawn, next].map((figure) => figure.layout.yaxis?.range);
  return Boolean(
    held &&
    wanted &&
    drawn.layout.xaxis.range &&
    next.data.every((trace) => isPlain(trace) && isStraight(trace) && !trace.y.includes(null)) &&
    wanted[0] >= held[0] &&
    wanted[1] <= held[1] &&
    fills(wanted, held) &&
    same(frameOf(drawn.layout), frameOf(next.layout)) &&
    same(drawn.data.map(lookOf), next.data.map(lookOf)),
  );
}

/** `next` on an axis that holds the drawn one too, with room to go on, so that a drag seldom makes it jump again. */
export function widened(drawn, next) {
  const [held, wanted] = [drawn, next].map((figure) => figure?.layout.yaxis?.range);
  if (!held || !wanted) return next;
  const room = (wanted[1] - wanted[0]) / 4;
  const range = [wanted[0] < held[0] ? wanted[0] - room : held[0], wanted[1] > held[1] ? wanted[1] + room : held[1]];
  return fills(wanted, range) ? { ...next, layout: { ...next.layout, yaxis: { ...next.layout.yaxis, range } } } : next;
}

/** Returns false, with the chart due for a redraw, if Plotly drew a trace in an unexpected way. */
export function glide(plot, traces) {
  const { xaxis, yaxis } = plot._fullLayout;
  for (const [index, trace] of traces.entries()) {
    Object.assign(plot.data[index], { x: trace.x, y: trace.y }, trace.customdata && { customdata: trace.customdata });
    if (trace.visible === false) continue;
    const group = `.scatterlayer .trace${plot._fullData[index].uid}`;
    const marks = plot.querySelectorAll(`${group} ${trace.mode === "lines" ? ".js-line" : ".point"}`);
    const points = trace.x.map((x, at) => `${xaxis.c2p(x)},${yaxis.c2p(trace.y[at])}`);
    if (marks.length !== (trace.mode === "lines" ? 1 : points.length)) return false;
    if (trace.mode === "lines") marks[0].setAttribute("d", `M${points.join("L")}`);
    else marks.forEach((mark, at) => mark.setAttribute("transform", `translate(${points[at]})`));
  }
  return true;
}
