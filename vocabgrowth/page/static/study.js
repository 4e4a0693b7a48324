// This tab's copy of the study. The server holds the study itself, and all tabs follow it.

import { say } from "./messages.js";
import { get, post } from "./server.js";

const POLL_MS = 1000;

/** It has the keys record, revision, is_unsaved and last_done. */
export const study = { revision: -1 };

const listeners = [];
let lastEdit = Promise.resolve();
let unanswered = 0;

export const onStudyChange = (listener) => listeners.push(listener);

export const allWorks = () => study.record.texts.flatMap((text) => text.works).filter((work) => !work.removed);

export const isEditing = () => unanswered > 0;

/** Take the study from any answer that holds a newer one. */
export function follow(outcome) {
  if (outcome.study?.revision > study.revision) Object.assign(study, outcome.study);
  // A study from between two quick edits would put a control back for a moment.
  if (outcome.study && !isEditing()) for (const listener of listeners) listener();
  return outcome;
}

/** Edits reach the server in the order in which they were made. */
function inTurn(path, body) {
  unanswered += 1;
  document.getElementById("view").classList.add("stale");
  lastEdit = lastEdit.then(async () => {
    const outcome = await post(path, body);
    unanswered -= 1;
    if (outcome.error) say(outcome);
    return follow({ study, ...outcome });
  });
  return lastEdit;
}

export const edit = (type, keys = {}) => inTurn("edit", { type, ...keys });

export const undo = () => inTurn("undo");

export const choose = (choices) => edit("choose", { choices });

export const whenEdited = () => lastEdit;

export const refresh = async () => follow(await get(`study?revision=${study.revision}`));

export function followOtherTabs() {
  const timer = setInterval(async () => {
    const outcome = document.hidden ? {} : await refresh();
    if (!outcome.is_stopped) return;
    clearInterval(timer);
    say(outcome);
  }, POLL_MS);
  document.addEventListener("visibilitychange", refresh);
}

/** Whether to go on with something that replaces the study. */
export function mayReplace() {
  return !study.is_unsaved || confirm("This study has changes that are not saved. Replace it anyway?");
}
