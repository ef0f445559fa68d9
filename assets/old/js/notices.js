// Messages at the foot of the window. One with the same key takes the place of the last.

import { element, setText, t } from "./boot.js";

const shown = new Map();

export function dismiss(key) {
  shown.get(key)?.remove();
  shown.delete(key);
}

/** `tone` is "info", which fades, or "fault" or "stale", which stay. `action` is a [label, function] pair. */
export function notify(message, { tone = "info", key = "message", action = null } = {}) {
  const last = shown.get(key);
  if (tone === "stale" && last && Boolean(action) === Boolean(last.querySelector("button"))) {
    return setText(last.firstChild, message);
  }
  dismiss(key);
  const notice = element("div", { className: `notice ${tone}` }, element("p", {}, message));
  const [label, onclick] = action ?? (tone === "fault" ? [t("dismiss"), () => dismiss(key)] : []);
  if (label) notice.append(element("button", { type: "button", className: "button", onclick }, label));
  if (tone === "info") setTimeout(() => shown.get(key) === notice && dismiss(key), action ? 10_000 : 4000);
  shown.set(key, notice);
  document.getElementById("notices").append(notice);
}
