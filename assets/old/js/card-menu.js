// Each chart's menu: its table, and its picture or data as a file.

import { onAction } from "./actions.js";
import { boot } from "./boot.js";
import { cardOf } from "./card.js";
import { download } from "./files.js";
import { plotly } from "./plotly.js";
import { csvText } from "./table.js";

const SIZE = { width: 900, height: 540 };

/** For a document: always light, and with the title and legend that the card draws outside the chart. */
function forPrint(card) {
  const { data, layout } = structuredClone(card.figure);
  const { font, hoverlabel } = boot.template.layout;
  if (layout.scene) layout.scene.camera = card.camera() ?? layout.scene.camera;
  const title = {
    text: card.root.dataset.title,
    x: 0.02,
    y: 0.96,
    font: { ...hoverlabel.font, size: 18, weight: 600 },
  };
  const margin = { l: Math.max(layout.margin?.l ?? 0, 70), r: 30, t: 90, b: 55 };
  const template = structuredClone(boot.template);
  return { data, layout: { ...layout, template, title, margin, font: { ...font, size: 13 }, showlegend: true } };
}

onAction("chart-table", (button) => {
  button.ariaPressed = cardOf(button).toggleTable();
});

onAction("chart-csv", (button) => {
  const { figure, root } = cardOf(button);
  if (figure) download(new Blob([csvText(figure)], { type: "text/csv" }), "csv", root.dataset.chart);
});

onAction("chart-image", async (button) => {
  const card = cardOf(button);
  if (!card.figure) return;
  const format = button.dataset.value;
  const options = { format, ...SIZE, scale: format === "png" ? 2 : 1, imageDataOnly: true };
  const image = await (await plotly).toImage(forPrint(card), options);
  const blob =
    format === "png"
      ? new Blob([Uint8Array.from(atob(image), (letter) => letter.charCodeAt(0))], { type: "image/png" })
      : new Blob([image], { type: "image/svg+xml" });
  download(blob, format, card.root.dataset.chart);
});
