// Asking the server what the current view shows, and putting that on the page.

import { current } from "./address.js";
import { showControls, showDecided } from "./controls.js";
import { byId, element, refill } from "./dom.js";
import { prepare } from "./result.js";
import { post, withProgress } from "./server.js";
import { isEditing, study } from "./study.js";
import { focusAwaitedControl, warning } from "./warnings.js";
import { showSizes } from "./works.js";

export const narrow = matchMedia("(max-width: 34rem)");
// Work that has taken this long is not worth waiting for, once something else is wanted.
const STALE_MS = 3000;

let wanted = null;
let running = null;
let latestControls = 0;

/** An old answer must not stand under new choices. */
export function clear(...messages) {
  refill(byId("headline"));
  refill(byId("result"));
  refill(byId("problem"), ...messages);
}

/** One question at a time goes to the server. Of those that wait, only the latest is put. */
export async function ask() {
  wanted = { ...current(), is_narrow: narrow.matches };
  byId("view").classList.add("stale");
  const controls = updateControls(wanted);
  if (running) return;
  running = {};
  const impatience = setInterval(dropIfStale, STALE_MS / 6);
  await controls;
  while (wanted) {
    const question = wanted;
    [wanted, running] = [null, { since: performance.now() }];
    await answer(question);
  }
  running = null;
  clearInterval(impatience);
  byId("view").classList.toggle("stale", isEditing());
  focusAwaitedControl();
}

function dropIfStale() {
  if (wanted && performance.now() - running.since > STALE_MS) post(`cancel?job=${running.job}&unless_reading`);
}

/** They need no counting, so they do not wait for an answer. */
async function updateControls(question) {
  const turn = ++latestControls;
  const { controls = [] } = await post("controls", question);
  if (turn === latestControls && !isEditing()) showControls(controls);
}

async function answer(question) {
  const { result, advice, error, buttons } = await withProgress("Working", (job) => {
    running.job = job.name;
    return post(`ask?job=${job.name}`, question);
  });
  const show = result && (await prepare(result, question));
  // A curve is worth drawing while the slider moves on. Anything else would only mislead.
  const isSliding = document.activeElement.id === "slider" && question.view === "forecast";
  if ((wanted || isEditing()) && !(show && isSliding)) return;
  if (show) {
    refill(byId("problem"));
    show();
    if (!wanted) showDecided(result);
    if (result.sizes) showSizes(result.sizes);
  } else if (error) {
    clear(warning({ texts: [error], buttons: [...(buttons ?? []), ...undoing()] }, "error"));
  } else if (advice) {
    const button = study.record.texts.length ? { label: "Open the table of works", view: "works" } : { label: "Add texts…", control: "choose-files" };
    const isHelpful = /works|texts|ticked/.test(advice) && button.view !== question.view;
    clear(warning({ texts: [advice], buttons: isHelpful ? [button] : [] }, "notice"));
  } else {
    clear(element("p", { class: "note" }, "Cancelled. ", element("button", { onclick: ask }, "Run it again")));
  }
}

/** A switch or a way of counting may leave nothing to show, not even the control that would put it back. */
function undoing() {
  return /^(switching|changing how)/.test(study.last_done) ? [{ label: `Undo ${study.last_done}`, undoes: true }] : [];
}
