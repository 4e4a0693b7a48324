// The view and its query stand in the address, as in #concordance/upon, so Back and Forward work.

import { VIEWS } from "./views.js";

export const addressOf = (view, query = "") => `#${view}${query && "/"}${encodeURIComponent(query.toWellFormed?.() ?? query)}`;

/** No view, if the address names none. */
export function current() {
  const [name, ...rest] = location.hash.slice(1).split("/");
  const view = Object.hasOwn(VIEWS, name) ? name : null;
  try {
    return { view, query: decodeURIComponent(rest.join("/")) };
  } catch {
    return { view, query: rest.join("/") };
  }
}

/** With `replace`, Back does not return to where the user was. */
export function go(view, query = "", { replace = false } = {}) {
  const address = addressOf(view, query);
  history[replace || address === location.hash ? "replaceState" : "pushState"](null, "", address);
  dispatchEvent(new Event("hashchange"));
}
