// A chart in its card. A new figure glides into place at once, and is redrawn in full when the user pauses.

import { setBusy } from "./activity.js";
import { boot, element, part, same, setText, t } from "./boot.js";
import { enlarged } from "./enlarge.js";
import { canGlide, glide, widened } from "./glide.js";
import { onMount } from "./mount.js";
import { CONFIG, hasWebGl, plotly } from "./plotly.js";
import { state, subscribe } from "./store.js";
import { plainText, tableElement } from "./table.js";
import { themed } from "./theme.js";

const PAUSE = 150;
const cards = new Map();
const ruler = document.createElement("canvas").getContext("2d");

/** The card that holds `inside`. `cardOf(element).show(figure)` draws; a string says why there is no figure. */
export const cardOf = (inside) => cards.get(inside.closest("[data-chart]"));

class Card {
  figure = null; // the latest, in the light colours
  drawn = null; // the one that Plotly last drew in full

  constructor(root) {
    const tools = root.querySelector(".card-tools");
    root.classList.add("card");
    root.append(part("card"));
    const find = (selector) => root.querySelector(selector);
    Object.assign(this, { root, plot: find(".plot"), table: find(".card-table"), legend: find(".legend") });
    this.problem = find(".card-problem");
    if (tools) find(".menu").before(tools);
    const { title, reading } = root.dataset;
    find("h3").textContent = this.plot.ariaLabel = this.table.ariaLabel = title;
    this.caption = Object.assign(find("figcaption"), { textContent: reading });
    find(".menu summary").title = find(".menu summary").ariaLabel = t("menuOf", { title });
    new ResizeObserver(() => this.resized()).observe(this.plot);
  }

  show(figure) {
    const failed = typeof figure === "string";
    this.root.toggleAttribute("data-failed", failed);
    setText(this.problem, failed ? figure : "");
    if (failed) return;
    if (!same(figure, this.figure)) {
      this.figure = figure;
      this.describe();
      if (!this.drawn || !canGlide(this.drawn, figure) || !glide(this.plot, figure.data)) return this.redraw();
    }
    this.redrawSoon();
  }

  describe() {
    const entries = this.figure.data.filter(
      (trace) => trace.name && trace.visible !== false && trace.showlegend !== false,
    );
    const looks = themed(
      entries.map(({ name, mode, line, marker, fillcolor }) => ({ name, mode, line, marker, fillcolor })),
    );
    if (!same(looks, this.looks)) this.legend.replaceChildren(...looks.map(legendEntry));
    this.looks = looks;
    setText(this.caption, this.figure.layout.meta?.reading ?? this.root.dataset.reading);
    if (!this.table.hidden) this.table.replaceChildren(tableElement(this.figure));
  }

  redrawSoon() {
    clearTimeout(this.timer);
    const due = this.figure !== this.drawn;
    setBusy(this, due);
    if (due && !state.dragging) this.timer = setTimeout(() => this.redraw(), PAUSE);
  }

  async redraw() {
    clearTimeout(this.timer);
    if (!this.figure) return;
    setBusy(this, true);
    const Plotly = await plotly;
    const { figure, plot } = this;
    try {
      // Hidden, it has no size to be drawn at. It is drawn when it gets one.
      if (!plot.clientWidth) return void (this.size = null);
      this.size = { width: plot.clientWidth, height: plot.clientHeight };
      if (figure.layout.scene && !hasWebGl())
        return void this.root.dispatchEvent(new Event("nowebgl", { bubbles: true }));
      const framed = state.dragging ? widened(this.drawn, figure) : figure;
      const { data, layout } = enlarged(themed({ ...framed, layout: { ...framed.layout, template: boot.template } }));
      if (layout.scene) this.fitScene(layout.scene);
      else if (layout.yaxis?.title?.text) this.fitTitle(layout);
      const drawing = Plotly.react(plot, data, { ...layout, ...this.size, showlegend: false }, CONFIG);
      this.drawn = framed;
      await drawing;
      this.root.dispatchEvent(new CustomEvent("drawn", { bubbles: true }));
    } finally {
      if (figure === this.figure && !state.dragging) setBusy(this, false);
    }
  }

  /** The upright title is centred on the axis, and would be cut off in a low card. */
  fitTitle({ yaxis: { title }, template }) {
    const { font, margin, yaxis } = template.layout;
    const { size } = yaxis.title.font;
    ruler.font = `${size}px ${font.family}`;
    const scale = (this.size.height - margin.b + margin.t - 4) / ruler.measureText(plainText(title.text)).width;
    if (scale < 1) title.font = { size: size * Math.max(scale, 0.75) };
  }

  /** A 3D chart's labels do not shrink with it, so a small card needs a smaller box. */
  fitScene(scene) {
    const scale = Math.min(1, 1.6 - 130 / this.size.height, (this.size.width / this.size.height) * 0.72);
    for (const side in scene.aspectratio) scene.aspectratio[side] *= Math.max(scale, 0.55);
    scene.camera = this.camera() ?? scene.camera;
  }

  /** Where the user has turned a 3D chart to. Plotly's own `uirevision` loses the first turn. */
  camera() {
    return this.plot._fullLayout?.scene?._scene?.getCamera();
  }

  resized() {
    const size = { width: this.plot.clientWidth, height: this.plot.clientHeight };
    if (size.width && !same(size, this.size)) this.redraw();
  }

  toggleTable() {
    this.table.hidden = !this.table.hidden;
    if (this.figure) this.describe();
    return !this.table.hidden;
  }
}

function legendEntry({ name, mode, line, marker, fillcolor }) {
  const shape = fillcolor || !mode ? "block" : mode.includes("lines") ? (line?.dash ?? "solid") : marker?.symbol;
  const swatch = element("i", { className: `swatch ${shape ?? "circle"}` });
  swatch.style.color = fillcolor ?? (mode?.includes("lines") ? line?.color : marker?.color);
  return element("li", {}, swatch, plainText(name));
}

function eachCard(act) {
  for (const [root, card] of cards) {
    if (root.isConnected) act(card);
    else if (cards.delete(root) && card.drawn) window.Plotly.purge(card.plot);
  }
}

onMount("[data-chart]", (root) => cards.set(root, new Card(root)));
subscribe(({ kind }) => kind === "release" && eachCard((card) => card.redrawSoon()));
addEventListener("themechange", () => eachCard((card) => card.figure && (card.describe(), card.redraw())));
