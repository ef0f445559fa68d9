// Files in and out: the Export menu, and opening a scenario file.

import { attempt, onAction } from "./actions.js";
import { link } from "./address.js";
import { boot, element, t } from "./boot.js";
import { notify } from "./notices.js";
import { addPins } from "./pins.js";
import { Failure, bodyFor, post } from "./server.js";
import { load, state } from "./store.js";

/** Save a Blob, named after the scenario and `what` it holds. */
export function download(blob, extension, what) {
  const words = ["renewcap", state.scenario.name.slice(0, 60), what].join(" ").match(/[\p{L}\p{N}]+/gu);
  const href = URL.createObjectURL(blob);
  element("a", { href, download: `${words.join("-").toLowerCase()}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function open(file) {
  try {
    // One byte past the limit is enough for the server to refuse it in its own words.
    const { scenario, pins } = await post("open", file.slice(0, boot.maxFileBytes + 1));
    load(scenario);
    if (addPins(pins)) notify(t("opened", { file: file.name }));
    else notify(t("openedSomePins", { file: file.name, most: boot.maxPins }), { tone: "fault" });
  } catch (failure) {
    if (!(failure instanceof Failure)) throw failure;
    notify(t("badFile", { file: file.name, reason: failure.message }), { tone: "fault" });
  }
}

const picker = element("input", { type: "file", id: "scenario-file", accept: ".json,application/json", hidden: true });
picker.addEventListener("change", async () => {
  if (picker.files.length) await attempt(() => open(picker.files[0]));
  picker.value = "";
});
document.body.append(picker);

onAction("open-file", () => picker.click());
onAction("export", async ({ dataset: { value: name } }) => {
  const declared = boot.exports[name];
  const body = bodyFor(declared, declared.options.includes("link") ? { link: link() } : {});
  download(await post(`files/${name}`, body, { file: true, timeout: 60_000 }), declared.extension, name);
});
