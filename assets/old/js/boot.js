// What the server wrote into the page: declarations, words and markup.

export const boot = JSON.parse(document.getElementById("boot").textContent);

/** A translated string, with its {placeholders} filled in. */
export const t = (key, values = {}) => boot.strings[key].replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole);

/** A fresh copy of a template in parts.html. */
export const part = (name) => document.getElementById(`part-${name}`).content.cloneNode(true);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** Writing an unchanged text would still cost a layout, on every frame of a drag. */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}
