// Files are too large for a callback. They stay here, and go to the Data tab's own route: see `data/routes.py`.

import { post } from "./connection.js";
import { boot, update } from "./dash.js";

const held = []; // every file that was offered; Python knows it by its place here
const describe = (file) => ({ id: held.push(file) - 1, name: file.name, size: file.size });
const offer = (files) => update("data-offered", { data: { files: [...files].map(describe) } });
let [turn, sent] = [0, { ids: "", digest: null }];

/** The files are sent once. After that their digest stands for them, unless the server has forgotten it. */
export async function readFiles(model, files, choices, table) {
  if (!turn && !files.length && !table.rows) return;
  const [own, ids, body] = [++turn, String(files.map(({ id }) => id)), new FormData()];
  const digest = ids === sent.ids ? sent.digest : null;
  body.append("question", JSON.stringify({ model, choices: choices[model], table, digest }));
  if (!digest) for (const { id } of files) body.append("files", held[id]);
  document.documentElement.toggleAttribute("data-reading-files", true);
  const reply = await post(`${boot.prefix}data/understand`, body);
  if (own !== turn) return;
  sent = { ids, digest: reply?.digest };
  if (reply?.resend) return readFiles(model, files, choices, table);
  const problem = { message: reply?.error?.message ?? boot.words.fault };
  update("data-figures", { data: reply?.figures ?? {} });
  window.dash_clientside.set_props("data-reading", { data: reply?.reading ?? { model, problem } });
  document.documentElement.toggleAttribute("data-reading-files", false);
}

const picker = document.body.appendChild(document.createElement("input"));
Object.assign(picker, { type: "file", multiple: true, hidden: true, id: "data-picker" });
picker.addEventListener("change", () => {
  offer(picker.files);
  picker.value = "";
});

function handle(event) {
  if (event.type === "click") return event.target.closest?.("#data-choose") && picker.click();
  if (!event.target.closest?.("#panel-data") || !event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.getElementById("data-drop").classList.toggle("over", event.type === "dragover");
  if (event.type === "drop") offer(event.dataTransfer.files);
}
for (const type of ["click", "dragover", "dragleave", "drop"]) addEventListener(type, handle);
