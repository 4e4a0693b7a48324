// Adding texts, a table about them or a saved study: by dropping, choosing or pasting, or as an example.

import { current, go } from "./address.js";
import { byId, element, number } from "./dom.js";
import { say } from "./messages.js";
import { post, withProgress } from "./server.js";
import { allWorks, follow, mayReplace, whenEdited } from "./study.js";

const CANCELLED = "Cancelled. Nothing was added.";

let setup;

export function setUpAdding(given) {
  setup = given;
  byId("limit").textContent = number(setup.megabytes);
  byId("open-adding").onclick = byId("begin").onclick = () => byId("adding").showModal();
  byId("examples").append(...Object.entries(setup.examples).map(([name, { label }]) =>
    element("button", { id: `example-${name}`, onclick: () => addExample(name) }, label)));
  for (const name of ["federalist", "tartuffe"]) byId(name).onclick = () => addExample(name);
  setUpChoosing("choose-files", "files");
  setUpChoosing("choose-folder", "folder");
  setUpChoosing("import", "table-file", "table");
  setUpChoosing("open", "study-file", "study");
  byId("add-paste").onclick = addPasted;
  setUpDropping();
}

function setUpChoosing(button, input, kind = "") {
  byId(button).onclick = () => byId(input).click();
  byId(input).onchange = ({ target }) => {
    add([...target.files].map((file) => [file.webkitRelativePath || file.name, file]), kind);
    target.value = "";
  };
}

async function addExample(name) {
  byId("adding").close();
  const { result, error } = follow(await withProgress("Reading", (job) => post(`example?job=${job.name}`, name)));
  if (result) go(setup.examples[name].view);
  say({ error, ...result });
}

async function addPasted() {
  const name = byId("paste-name").value.trim().replace(/[/\\:]/g, "-").replace(/\.txt$/, "");
  const file = new Blob([byId("paste-text").value]);
  if (await add([[`${name || "pasted text"}.txt`, file]])) byId("paste-text").value = "";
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
      say({ error: `What was dropped could not be read: ${error.message}` });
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

/** `given` are pairs of a name and a file. `kind` is "table", "study" or unknown. Says whether the study changed. */
async function add(given, kind = "") {
  byId("adding").close();
  say();
  // These are the system's own: hidden files, and the icon of a folder on macOS.
  const files = given.filter(([name]) => !/\/\.|(^|\/)Icon\r$/.test(name));
  if (!files.length) return say({ error: "No files were found in what you added." });
  const isStudy = kind === "study" || (files.length === 1 && /^[^/]*\.vgs$/i.test(files[0][0]));
  if (files.reduce((sum, [, file]) => sum + file.size, 0) > setup.megabytes * 1e6) {
    const limit = `this page's limit of ${number(setup.megabytes)} MB`;
    return say({ error: `That would pass ${limit}, so nothing was added. Add less, or start vocabgrowth with a higher --limit.` });
  }
  await whenEdited();
  if (isStudy && !mayReplace()) return false;
  const errors = [];
  const { result, error, cancelled } = follow(await withProgress("Reading", (job) => send(files, kind, job, errors)));
  if (result?.is_changed && (isStudy || files.length > 1 || ["start", "experiment"].includes(current().view))) {
    go(allWorks().length === 1 ? "outline" : "works");
  }
  say({ error, errors: [...errors, ...(result?.errors ?? [])], notes: cancelled && !errors.length ? [CANCELLED] : result?.notes });
  return result?.is_changed;
}

async function send(files, kind, job, errors) {
  for (const [index, [name, file]] of files.entries()) {
    if (job.stop.signal.aborted) break;
    job.share = index / files.length;
    const { error, is_stopped } = await post(`upload?job=${job.name}&name=${encodeURIComponent(name)}`, file, job.stop.signal);
    if (is_stopped) return { error };
    if (error) errors.push(error);
  }
  job.share = null;
  const isVoid = job.stop.signal.aborted || errors.length === files.length;
  return post(`admit?job=${job.name}&as=${isVoid ? "nothing" : kind}`);
}
