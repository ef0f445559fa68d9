// The Data tab's table for typing or pasting. Its cells stay text: the server reads them as it would a file.

import { element, t } from "./boot.js";
import { notify } from "./notices.js";

const FEWEST_ROWS = 5;

export class TypedTable {
  /** `changed()` follows every edit; `headed(text)` gets a paste that brings its own headings. */
  constructor(root, changed, headed) {
    this.body = root.querySelector("tbody");
    this.headings = [...root.querySelectorAll("thead th")].map((cell) => cell.textContent);
    this.most = Number(root.dataset.rows);
    this.set([]);
    this.body.addEventListener("change", changed);
    this.body.addEventListener("keydown", (event) => this.move(event));
    this.body.addEventListener("paste", (event) => {
      const text = event.clipboardData.getData("text/plain");
      if (!/[\t\n;]/.test(text.trim())) return;
      event.preventDefault();
      const rows = split(text);
      if (rows[0].some((cell) => /\p{L}{4}/u.test(cell))) return headed(text);
      const [top, left] = position(event.target);
      if (top + rows.length > this.most || rows.some((row) => left + row.length > this.headings.length)) {
        return notify(t("dataTooLong", { most: this.most, columns: this.headings.length }), { tone: "fault" });
      }
      this.write(rows, top, left);
      changed();
    });
  }

  /** Every row up to the last that holds something, so that a message's row number can be found. */
  rows() {
    const rows = [...this.body.rows].map((row) => [...row.querySelectorAll("input")].map((box) => box.value.trim()));
    return rows.slice(0, rows.findLastIndex((row) => row.slice(1).some(Boolean)) + 1);
  }

  set(rows) {
    this.body.replaceChildren();
    while (this.body.rows.length < FEWEST_ROWS) this.addRow();
    this.write(rows, 0, 0);
  }

  addRow() {
    if (this.body.rows.length >= this.most) return;
    const row = this.body.rows.length + 2; // as in a file, the headings are row 1
    const box = (column) => element("input", { type: "text", maxLength: 60, ariaLabel: t("dataCell", { column, row }) });
    const cells = this.headings.map((column) => element("td", {}, box(column)));
    this.body.append(element("tr", {}, element("th", { scope: "row" }, row), ...cells));
  }

  box(row, column) {
    return this.body.rows[row]?.querySelectorAll("input")[column];
  }

  write(rows, top, left) {
    while (this.body.rows.length < top + rows.length) this.addRow();
    rows.forEach((cells, down) => cells.forEach((text, across) => (this.box(top + down, left + across).value = text.slice(0, 60))));
  }

  move(event) {
    const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const [row, column] = position(event.target);
    if (event.key === "Enter" && row === this.body.rows.length - 1) this.addRow();
    this.box(row + step, column)?.focus();
  }
}

const position = (box) => [box.closest("tr").sectionRowIndex, box.closest("td").cellIndex - 1];

/** A lone comma in each line is a decimal mark in a pasted column, not a separator. */
function split(text) {
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/);
  const separator = ["\t", ";"].find((mark) => text.includes(mark)) ?? (/,.*,/.test(lines[0]) ? "," : "\t");
  return lines.map((line) => line.split(separator).map((cell) => cell.trim()));
}
