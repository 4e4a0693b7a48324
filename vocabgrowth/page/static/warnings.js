// Warnings and errors of a view, with the buttons that mend them.

import { current, go } from "./address.js";
import { byId, counted, element } from "./dom.js";
import { say } from "./messages.js";
import { post, withProgress } from "./server.js";
import { edit, undo } from "./study.js";

let awaitedControl = null;

/** Of several that are alike, the first is shown, and the others fold under it. */
export function warning({ texts: [first, ...others], buttons = [] }, kind = "warning") {
  const folded = others.length > 0 && element("details", {},
    element("summary", {}, `${counted(others.length, "more warning")} like this`),
    others.map((text) => element("p", {}, text)));
  const remedies = buttons.map((button) => element("button", { onclick: () => mend(button) }, button.label));
  return element("div", { class: kind },
    element("p", {}, first), folded, remedies.length > 0 && element("div", { class: "buttons" }, remedies));
}

async function mend(button) {
  if (button.undoes) await undo();
  if (button.edit) await edit(button.edit.type, button.edit);
  if (button.fetch) {
    say(await withProgress("Downloading", (job) => post(`fetch?job=${job.name}`)));
    return go(current().view, current().query);
  }
  awaitedControl = button.control;
  if (button.view && !(button.control && byId(button.control))) go(button.view);
  else focusAwaitedControl();
}

/** A control of another view exists only once that view is shown. */
export function focusAwaitedControl() {
  const control = awaitedControl && byId(awaitedControl);
  awaitedControl = null;
  control?.closest("dialog")?.showModal();
  control?.focus();
}
