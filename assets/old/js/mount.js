// Brings marked elements to life, whether Dash laid them out or they came in a fragment.

const kinds = [];

export function onMount(selector, start) {
  kinds.push({ selector, start, started: new WeakSet() });
}

export function hydrate(root) {
  for (const { selector, start, started } of kinds) {
    for (const found of root.querySelectorAll(selector)) {
      if (started.has(found)) continue;
      started.add(found);
      start(found);
    }
  }
}
