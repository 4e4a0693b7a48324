// What came of the last thing that the user did, shown above the view.

import { byId, element, paragraphs } from "./dom.js";

export function say({ error, errors = [], notes = [] } = {}) {
  const said = [...paragraphs(error ? [error, ...errors] : errors, "error"), ...paragraphs(notes, "notice")];
  const close = element("button", { class: "quiet", onclick: () => say() }, "Close");
  byId("messages").replaceChildren(...(said.length ? [element("div", {}, said), close] : []));
  if (error || errors.length) byId("messages").scrollIntoView({ block: "nearest" });
}
