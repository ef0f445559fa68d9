// Share: copy the link, and show it as a QR code for the room.

import { onAction } from "./actions.js";
import { link } from "./address.js";
import { element, t } from "./boot.js";
import { Failure, ask } from "./server.js";

const byId = (id) => document.getElementById(id);
const box = element("input", { type: "text", readOnly: true, ariaLabel: t("link"), onfocus: () => box.select() });
byId("share-link").append(box);

/** A page served over plain HTTP has no clipboard API, but the older command still works there. */
async function copy() {
  box.select();
  const copied = await Promise.resolve()
    .then(() => navigator.clipboard.writeText(box.value))
    .then(
      () => true,
      () => document.execCommand("copy"),
    );
  byId("share-status").textContent = t(copied ? "copied" : "copyByHand");
}

onAction("copy-link", copy);
onAction("share", async () => {
  const code = byId("share-code");
  box.value = link();
  code.replaceChildren();
  byId("share-local").hidden = !["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  byId("dialog-share").showModal();
  await copy();
  try {
    code.innerHTML = (await ask("qr-code", { link: box.value })).data;
  } catch (failure) {
    if (!(failure instanceof Failure)) throw failure;
    byId("share-status").append(" ", failure.message);
  }
});
