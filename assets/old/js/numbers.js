// Numbers in the boxes: shown in the page's language, and read as people type them.

import { boot, t } from "./boot.js";

const formats = new Map();
const decimalMark = boot.template.layout.separators[0];

/** About `digits` significant digits. Thousands are set apart by thin spaces, which cannot be taken for decimals. */
export function show(value, digits = 4) {
  const decimals = value ? Math.min(Math.max(digits - 1 - Math.floor(Math.log10(Math.abs(value))), 0), 12) : 0;
  if (!formats.has(decimals)) {
    formats.set(decimals, new Intl.NumberFormat("en", { maximumFractionDigits: decimals, useGrouping: "min2" }));
  }
  return formats
    .get(decimals)
    .format(value + 0)
    .replaceAll(",", "\u202f")
    .replace(".", decimalMark);
}

/** The number that `text` spells. Throws an Error that says why there is none: "2,5" is 2.5, "1,400" is unclear. */
export function read(text) {
  let word = text.replace(/[\s'’]/g, "").replace("−", "-");
  const grouped = word.match(/^[+-]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*((?!\1)[.,]\d*)?$/);
  if (grouped) {
    const [, mark, moreGroups, decimals] = grouped;
    if (moreGroups || decimals) word = word.replaceAll(mark, "");
    else if (mark !== decimalMark) {
      throw new Error(
        t("ambiguous", { text, whole: word.replace(mark, ""), decimal: word.replace(mark, decimalMark) }),
      );
    }
  }
  const value = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(word) ? Number(word.replace(",", ".")) : NaN;
  if (!Number.isFinite(value)) throw new Error(t("notNumber", { text: text.slice(0, 30), example: show(2.5) }));
  return value;
}

/** Without the dust of binary arithmetic: 0.07, not 0.07000000000000001. */
export const tidy = (value) => Number(value.toPrecision(14));

/** The largest of 1, 2, 5, 10, 20... that is not above `value`. */
export function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return tidy(power * [5, 2, 1].find((factor) => factor === 1 || factor * power <= value * (1 + 1e-9)));
}
