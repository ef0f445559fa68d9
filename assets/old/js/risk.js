// The Risk tab: which question shows, and its five studies.

import "./risk-ranges.js";

import { onAction } from "./actions.js";
import { setSides, watchMap } from "./risk-map.js";
import { Study } from "./risk-study.js";
import { setOption, state, subscribe } from "./store.js";

const REDRAW = 250; // between two drawings of a fan that is under way, at least
const MEASURE = ["risk_result", "risk_year", "instrument"];
const DRAWS = ["risk_ranges", "risk_draws", "risk_seed"];
const panel = document.getElementById("panel-risk");

/** Each column's percentiles, interpolated as NumPy does, and packed as the server packs its rows. */
function packedBands(rows, percentiles) {
  const columns = (rows[0] ?? []).map((_first, column) => Float64Array.from(rows, (row) => row[column]).sort());
  const bands = percentiles.flatMap((percentile) => {
    const place = ((rows.length - 1) * percentile) / 100;
    const [below, above] = [Math.floor(place), Math.ceil(place)];
    return columns.map((sorted) => sorted[below] + (place - below) * (sorted[above] - sorted[below]));
  });
  return btoa(Array.from(new Uint8Array(Float64Array.from(bands).buffer), (byte) => String.fromCharCode(byte)).join(""));
}

async function drawFans(run) {
  const yearly = [];
  let drawnAt = -Infinity;
  for await (const block of run.blocks()) {
    yearly.push(...block.yearly);
    const whole = block.done === block.size;
    if (!whole && (!yearly.length || block.done < block.fewest || performance.now() - drawnAt < REDRAW)) continue;
    await run.present({ rows: block.rows, more: packedBands(yearly, block.percentiles) }, whole ? null : block);
    drawnAt = performance.now();
  }
}

async function findSupport(run) {
  const rows = await run.rows({}, [0, 0.85]);
  const { data: level } = await run.ask("risk-level", { rows });
  await run.present({ rows, more: await run.rows({ level }, [0.85, 1]) });
}

const studies = {
  tornado: new Study("tornado", { settings: ["risk_ranges", ...MEASURE], automatic: true }),
  map: new Study("map", { settings: ["map_x", "map_y", "map_ranges", ...MEASURE], automatic: true, onDraw: setSides }),
  fan: new Study("fan", { settings: DRAWS, work: drawFans }),
  assurance: new Study("assurance", {
    settings: [...DRAWS, "instrument", "risk_probability"],
    work: findSupport,
    ignores: ({ instrument = "premium" }) => `subsidy.${instrument}`,
  }),
  credibility: new Study("credibility", { settings: [], automatic: true }),
};

/** The map's first side goes with the instrument in use, until the user gives it another kind of input. */
function followInstrument() {
  const { instrument = "premium", map_x: across = "subsidy.premium", map_y: up } = state.options;
  const side = `subsidy.${instrument}`;
  if (/premium|grant|price_linked|strike/.test(across) && side !== across && side !== up) setOption("map_x", side);
}

function follow() {
  const open = state.tab === "risk";
  if (open) {
    const { risk_part: part = "matters", risk_result: result = "capacity_in_year" } = state.options;
    for (const block of panel.querySelectorAll("[data-parts]")) block.hidden = !block.dataset.parts.includes(part);
    for (const extra of panel.querySelectorAll("[data-result]")) extra.hidden = extra.dataset.result !== result;
    panel.querySelector("[data-result] input").placeholder = state.scenario["planner.year"];
  }
  for (const study of Object.values(studies)) study.follow(open && !study.roots[0].hidden);
}

export function start() {
  watchMap(panel.querySelector('[data-chart="map"]'));
  // Not awaited: a study reports its own failures, and keeps the page busy only until it is cancelled.
  onAction("run-study", ({ dataset }) => void studies[dataset.value].start());
  onAction("cancel-study", ({ dataset }) => studies[dataset.value].cancel());
  for (const study of Object.values(studies)) {
    const kept = state.options.risk_records?.[study.name];
    if (kept && !study.automatic) study.restore(kept);
    else study.mark();
  }
  subscribe(({ name }) => name === "instrument" && followInstrument());
  if (!state.options.map_x) followInstrument();
  subscribe(follow);
  follow();
}
