// The table of texts, with their authors and years, and how all of them are counted.

import { byId, element, number, options, refill } from "./dom.js";
import { post } from "./server.js";
import { state } from "./state.js";

let onChange;

export function setUpTexts(setup, changed) {
  onChange = changed;
  byId("lang").append(...options(Object.entries(setup.languages).map(([name, code]) => [code, name])));
  byId("lang").value = state.lang;
  byId("lang").onchange = ({ target }) => ((state.lang = target.value), onChange());
  byId("lemmas").value = state.lemmas ? "yes" : "";
  byId("lemmas").onchange = ({ target }) => ((state.lemmas = Boolean(target.value)), onChange());
  byId("remove-all").onclick = () => remove(state.texts);
}

export function showTexts() {
  byId("listing").hidden = !state.texts.length;
  const body = byId("texts").tBodies[0];
  const names = JSON.stringify(state.texts.map((text) => text.name));
  // Rebuilding the rows would take the cursor out of the one that is being edited.
  if (body.dataset.names !== names) refill(body, state.texts.map(row));
  body.dataset.names = names;
  body.querySelectorAll("small").forEach((small, index) => {
    const text = state.texts[index];
    const folder = text.name.split("/").slice(0, -1).join("/");
    small.textContent = text.is_example ? "built in" : `${number(text.tokens)} words${folder && `, in ${folder}`}`;
  });
}

function row(text, index) {
  const name = text.label ?? text.name;
  const field = (key, label, placeholder) =>
    element("td", {}, element("input", {
      value: text[key], placeholder, "aria-label": `${label} of ${name}`,
      onchange: ({ target }) => ((text[key] = target.value.trim()), onChange()),
    }));
  const button = element("button", {
    id: `remove-${index}`, class: "quiet", "aria-label": `Remove ${name}`, title: "Remove",
    onclick: () => remove([text]),
  }, "×");
  return element("tr", {},
    element("th", { scope: "row" }, name.split("/").at(-1), element("small")),
    field("author", "Author"), field("year", "Year", text.year_in_file), element("td", {}, button));
}

async function remove(texts) {
  state.texts = state.texts.filter((text) => !texts.includes(text));
  onChange();
  const names = texts.filter((text) => !text.is_example).map((text) => text.name);
  if (names.length) await post("remove", names);
}
