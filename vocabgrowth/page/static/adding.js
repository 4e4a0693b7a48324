// Adding texts: by dropping, choosing or pasting them, or from the built-in examples.

import { byId, number, options, paragraphs } from "./dom.js";
import { post, withProgress } from "./server.js";
import { newText, state } from "./state.js";

const EXAMPLES = {
  tartuffe: ["Tartuffe", "Molière"],
  moliere: ["Molière, 32 plays", "Molière"],
  corneille: ["Corneille, 32 plays", "Corneille"],
  racine: ["Racine, 12 plays", "Racine"],
  shakespeare: ["Shakespeare, 37 plays", "Shakespeare"],
};

let megabytes;
let onChange;

export function setUpAdding(setup, changed) {
  megabytes = setup.megabytes;
  onChange = changed;
  byId("limit").textContent = number(megabytes);
  byId("example").append(...options(Object.entries(EXAMPLES).map(([name, [text]]) => [name, text])));
  byId("add-example").onclick = () => addExample(byId("example").value);
  for (const kind of ["files", "folder"]) {
    byId(`choose-${kind}`).onclick = () => byId(kind).click();
    byId(kind).onchange = ({ target }) => {
      add([...target.files].map((file) => [file.webkitRelativePath || file.name, file]));
      target.value = "";
    };
  }
  setUpPasting();
  setUpDropping();
}

export function addExample(name, fields = {}) {
  say();
  if (state.texts.some((text) => text.name === name)) return say([`${name} is already here.`]);
  const [label, author] = EXAMPLES[name];
  state.texts.push(newText({ name, label, author, is_example: true, ...fields }));
  onChange();
}

/** The server may have texts that this tab has not seen, if another tab added them. */
export async function restore(sizes) {
  const names = Object.keys(sizes).filter((name) => !state.texts.some((text) => text.name === name));
  if (!names.length) return;
  const { result } = await withProgress("Reading", () => admit(names));
  state.texts.push(...(result?.texts ?? []).map((text) => newText({ ...text, size: sizes[text.name] })));
  onChange();
}

function setUpPasting() {
  byId("open-paste").onclick = () => byId("paste").showModal();
  byId("close-paste").onclick = () => byId("paste").close();
  byId("add-paste").onclick = async () => {
    byId("paste").close();
    const name = byId("paste-name").value.trim().replace(/[/\\:]/g, "-").replace(/\.txt$/, "");
    const file = new Blob([byId("paste-text").value]);
    if (await add([[`${name || "pasted text"}.txt`, file]])) byId("paste-text").value = "";
  };
}

function setUpDropping() {
  const mark = (isOver) => document.body.classList.toggle("dragging", isOver);
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && (event.preventDefault(), mark(true)));
  addEventListener("dragleave", () => mark(false));
  addEventListener("drop", async (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    mark(false);
    // The items can be read only during the event.
    const found = [...event.dataTransfer.items].filter((item) => item.kind === "file").map((item) => {
      const entry = item.webkitGetAsEntry();
      return entry ? filesUnder(entry) : [[item.getAsFile().name, item.getAsFile()]];
    });
    try {
      add((await Promise.all(found)).flat());
    } catch (error) {
      say([`What was dropped could not be read: ${error.message}`]);
    }
  });
}

async function filesUnder(entry) {
  const asked = (method) => new Promise((resolve, reject) => method(resolve, reject));
  if (entry.isFile) return [[entry.fullPath.slice(1), await asked(entry.file.bind(entry))]];
  const reader = entry.createReader();
  const files = [];
  // A folder's entries come a hundred at a time.
  for (let some; (some = await asked(reader.readEntries.bind(reader))).length; ) {
    for (const each of some) if (!each.name.startsWith(".")) files.push(...(await filesUnder(each)));
  }
  return files;
}

function say(errors = [], notes = []) {
  byId("messages").replaceChildren(...paragraphs(errors, "error"), ...paragraphs(notes, "warning"));
}

/** `files` are pairs of a name and a file. Says whether any was taken. */
async function add(files) {
  say();
  const errors = [];
  const fresh = files.filter(([name]) => {
    const isHere = state.texts.some((text) => text.name === name && !text.is_demonstration);
    if (isHere) errors.push(`There is already a text called ${name}. Remove it, or rename this one.`);
    return !isHere && !name.includes("/.");
  });
  const bytes = [...state.texts, ...fresh.map(([, file]) => file)].reduce((sum, each) => sum + (each.size ?? 0), 0);
  if (bytes > megabytes * 1e6) {
    const limit = `this page's limit of ${number(megabytes)} MB`;
    return say([`That would pass ${limit}, so nothing was added. Add less, or start it with a higher --limit.`]);
  }
  if (!files.length) return say(["There are no files in that."]);
  const { result, error, cancelled } = await withProgress("Reading", (job) => send(fresh, job, errors));
  if (cancelled) return say([], ["Cancelled. Nothing was added."]);
  say([...errors, ...(result?.errors ?? []), ...(error ? [error] : [])], result?.notes);
  if (!result?.texts.length) return false;
  const sizes = new Map(fresh.map(([name, file]) => [name, file.size]));
  if (state.texts.some((text) => text.is_demonstration)) {
    // The experiment makes way for the user's own study.
    state.texts = state.texts.filter((text) => !text.is_demonstration);
    Object.assign(state, { view: "outline", method: "auto" });
  }
  state.texts.push(...result.texts.map((text) => newText({ ...text, size: sizes.get(text.name) })));
  onChange();
  return true;
}

async function send(files, job, errors) {
  const stored = [];
  for (const [index, [name, file]] of files.entries()) {
    if (job.stop.signal.aborted) break;
    job.share = index / files.length;
    const { error, cancelled } = await post(`upload?name=${encodeURIComponent(name)}`, file, job.stop.signal);
    if (error) errors.push(error);
    else if (!cancelled) stored.push(name);
  }
  job.share = null;
  return admit(stored, job.stop.signal.aborted);
}

/** Whatever the server does not take as a text is removed from it again. */
async function admit(stored, cancelled = false) {
  const outcome = cancelled ? { cancelled } : await post("admit", stored);
  const taken = new Set(outcome.result?.texts.map((text) => text.name));
  const others = stored.filter((name) => !taken.has(name));
  if (others.length) await post("remove", others);
  return outcome;
}
