// What acts on the whole study: saving it, undoing, starting again, and how words are counted.

import { go } from "./address.js";
import { byId, counted, onSubmit, options, showValue } from "./dom.js";
import { say } from "./messages.js";
import { download } from "./server.js";
import { allWorks, edit, mayReplace, refresh, study, undo } from "./study.js";

const countingControls = () => byId("counting").querySelectorAll("select, input, textarea");

export function setUpToolbar({ languages }) {
  for (const button of document.querySelectorAll("dialog .close")) button.onclick = () => button.closest("dialog").close();
  byId("undo").onclick = () => (say(), undo());
  byId("new").onclick = async () => {
    if (!mayReplace()) return;
    say();
    await edit("clear");
    go("start");
  };
  byId("open-saving").onclick = () => {
    byId("study-name").value = study.record.name;
    byId("saving").showModal();
    byId("study-name").select();
  };
  onSubmit(byId("saving"), save);
  addEventListener("beforeunload", (event) => study.is_unsaved && event.preventDefault());

  byId("lang").append(...options(Object.entries(languages).map(([name, code]) => [code, name])));
  byId("open-counting").onclick = () => byId("counting").showModal();
  for (const control of countingControls()) {
    control.onchange = () => {
      control.dataset.shown = control.value;
      edit("count", { options: { [control.id]: valueIn(control) } });
    };
  }
}

function valueIn(control) {
  if (control.type === "textarea") return control.value.split(/[\s,;]+/).filter(Boolean);
  return control.type === "checkbox" ? control.checked : control.value;
}

async function save() {
  await edit("rename", { name: byId("study-name").value });
  const file = `${study.record.name}.vgs`;
  const { result, error } = await download("save", {}, file);
  say({ error, notes: result ? [`Your browser has been given ${file}. Look for it among your downloads.`] : [] });
  refresh();
}

export function showToolbar() {
  const { record, is_unsaved, last_done } = study;
  const works = allWorks();
  const ticked = works.filter((work) => work.ticked).length;
  document.body.classList.toggle("has-texts", works.length > 0);
  const size = `${ticked < works.length ? `${ticked} of ` : ""}${counted(works.length, "work")}`;
  byId("status").textContent = works.length ? `${record.name} · ${size} · ${is_unsaved ? "not saved" : "saved"}` : "";
  byId("open-saving").classList.toggle("due", is_unsaved);
  Object.assign(byId("undo"), { hidden: !last_done, title: `Undo ${last_done}` });
  for (const control of countingControls()) {
    const value = record.counting[control.id];
    if (control.type === "checkbox") control.checked = value;
    else showValue(control, Array.isArray(value) ? value.join(" ") : value);
  }
}
