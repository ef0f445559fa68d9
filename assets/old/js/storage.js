// The browser's storage, which may be full, forbidden or damaged. `area` is "localStorage" or "sessionStorage".

import { boot } from "./boot.js";

export const storageKey = (name) => `renewcap${boot.prefix}${name}`;

export function recall(area, name) {
  try {
    return JSON.parse(window[area].getItem(storageKey(name)));
  } catch {
    return null;
  }
}

/** Returns whether the value was kept. */
export function keep(area, name, value) {
  try {
    window[area].setItem(storageKey(name), JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
