// The Data tab. The files stay here and are sent again with each correction, because the server keeps none.
// What it read becomes the option `data_history`, which the calibration view then follows like any other.

import { onAction } from "./actions.js";
import { during } from "./activity.js";
import { element, t } from "./boot.js";
import { TypedTable } from "./data-table.js";
import { fill, onReply, survey } from "./live.js";
import { Failure, ask, post } from "./server.js";
import { load, setOption, setTab } from "./store.js";

const READING_TIME = 300_000;
const at = (name) => document.getElementById(`data-${name}`);
const choices = { country: null, corrections: {} };
let files = [];
let table = null;
let example = null; // the country whose figures fill the table
let reading = null;

function showFiles() {
  const entry = (file) => {
    const label = t("dataRemove", { file: file.name });
    const remove = element("button", { type: "button", className: "button quiet icon-only", title: label, ariaLabel: label });
    Object.assign(remove.dataset, { action: "data-remove", value: file.name, icon: "close" });
    return element("li", {}, element("span", {}, file.name), remove);
  };
  at("files").replaceChildren(...files.map(entry));
}

function refuse(message, ...more) {
  at("refused").append(element("p", { className: "data-problem" }, message, ...more));
}

function forgetCorrections(name) {
  const ofFile = (key) => key === name || key.startsWith(`${name}: `) || key.startsWith(`${name} [`);
  for (const key of Object.keys(choices.corrections).filter(ofFile)) delete choices.corrections[key];
}

function add(offered) {
  const { fileBytes, allBytes, files: most } = at("drop").dataset;
  const before = files;
  at("refused").replaceChildren();
  for (const file of offered) {
    const others = files.filter(({ name }) => name !== file.name);
    const size = others.reduce((sum, other) => sum + other.size, file.size);
    if (file.size > fileBytes) refuse(t("dataTooLarge", { file: file.name, most: fileBytes / 1e6 }));
    else if (size > allBytes || others.length + 1 >= most) {
      refuse(t("dataTooMuch", { file: file.name, files: most - 1, most: allBytes / 1e6 }));
    } else files = [...others, file];
  }
  if (files === before) return;
  if (example) setTable([]); // the user's own files take the place of an example
  showFiles();
  read();
}

function setTable(rows, country = null) {
  example = country;
  table.set(rows);
  at("credit").hidden = !country;
  at("typed").open = Boolean(country);
}

function publish(history, years = "") {
  const ticked = chosenYears();
  const offered = at("years").textContent;
  fill(at("years"), years);
  // A correction keeps the user's years, as long as the same ones are on offer.
  if (at("years").textContent === offered) for (const box of yearBoxes()) box.checked = ticked.includes(Number(box.value));
  setOption("data_price_years", history && chosenYears());
  setOption("data_history", history);
  at("calibration").hidden = !history;
  survey();
}

const yearBoxes = () => [...at("years").querySelectorAll("input")];
const chosenYears = () => yearBoxes().filter((box) => box.checked).map((box) => Number(box.value));

function read() {
  reading?.abort();
  const { signal } = (reading = new AbortController());
  const rows = table.rows();
  at("review").hidden = !files.length && !rows.length;
  if (at("review").hidden) {
    Object.assign(choices, { country: null, corrections: {} });
    at("understood").replaceChildren();
    return publish(null);
  }
  const form = new FormData();
  for (const file of files) form.append("files", file);
  form.append("choices", JSON.stringify({ ...choices, table: rows }));
  at("review").dataset.reading = t("dataReading");
  return during(async () => {
    try {
      const { understood, history, years } = await post("data/read", form, { timeout: READING_TIME, signal });
      showUnderstood(understood);
      publish(history && { ...history, country: history.country ?? example }, years);
    } catch (failure) {
      if (signal.aborted) return;
      if (!(failure instanceof Failure)) throw failure;
      const retry = element("button", { type: "button", className: "button", onclick: read }, t("dataRetry"));
      at("understood").replaceChildren(element("p", { className: "data-problem", role: "alert" }, failure.message, retry));
      publish(null);
    }
    delete at("review").dataset.reading;
  });
}

/** A correction redraws the list, and should leave the user at the same place in it. */
function showUnderstood(markup) {
  const scroller = () => at("columns")?.parentElement;
  const focused = at("understood").contains(document.activeElement) && document.activeElement;
  const top = scroller()?.scrollTop;
  at("understood").innerHTML = markup;
  scroller()?.scrollTo({ top });
  const twin = ({ id, dataset }) => id === focused.id && dataset.key === focused.dataset.key && dataset.correct === focused.dataset.correct;
  if (focused) [...at("understood").querySelectorAll("select")].find(twin)?.focus({ preventScroll: true });
}

function correct({ target: { id, value, dataset } }) {
  if (id === "data-country") choices.country = value || null;
  else choices.corrections[dataset.key] = { ...choices.corrections[dataset.key], [dataset.correct]: value || null };
  read();
}

function acceptDrops(zone) {
  const panel = zone.closest("section").parentElement;
  panel.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.add("over");
  });
  panel.addEventListener("dragleave", () => zone.classList.remove("over"));
  panel.addEventListener("drop", (event) => {
    zone.classList.remove("over");
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    add([...event.dataTransfer.files]);
  });
}

export function start() {
  const picker = element("input", { type: "file", id: "data-picker", multiple: true, hidden: true, accept: ".csv,.tsv,.txt,.xlsx" });
  picker.addEventListener("change", () => {
    add([...picker.files]);
    picker.value = "";
  });
  at("drop").append(picker);
  acceptDrops(at("drop"));
  table = new TypedTable(at("typed"), read, (text) => add([new File([text], t("dataPasted"))]));
  at("understood").addEventListener("change", correct);
  at("years").addEventListener("change", () => setOption("data_price_years", chosenYears()));
  for (const box of at("costs").querySelectorAll("input")) box.placeholder = t("dataAssumed");
  publish(null); // a reload keeps options, but not the files that they came from
  onAction("data-choose", () => picker.click());
}

onReply("calibration", (reply) => (at("charts").hidden = !reply.data?.solved));

onAction("data-add-row", () => table.addRow());
onAction("data-clear", () => {
  setTable([]);
  at("typed").open = true;
  return read();
});
onAction("data-remove", ({ dataset: { value: name } }) => {
  files = files.filter((file) => file.name !== name);
  forgetCorrections(name);
  choices.country = null;
  showFiles();
  return read();
});
onAction("data-uncorrect", () => {
  choices.corrections = {};
  return read();
});
onAction("data-example", async ({ dataset: { value } }) => {
  const { rows, country } = (await ask("data-example", { data_example: value })).data;
  files = [];
  Object.assign(choices, { country: null, corrections: {} });
  showFiles();
  setTable(rows, country);
  await read();
});
onAction("data-use", (button) => {
  load(JSON.parse(button.closest("[data-scenario]").dataset.scenario));
  setTab(button.dataset.value);
});
