// Keeps the view in step with the user's texts and choices.

import { addExample, restore, setUpAdding } from "./adding.js";
import { showGenre, showTarget } from "./controls.js";
import { byId, element, paragraphs, refill } from "./dom.js";
import { prepare } from "./result.js";
import { cancel, post, withProgress } from "./server.js";
import { save, state } from "./state.js";
import { setUpTexts, showTexts } from "./texts.js";
import { VIEWS } from "./views.js";

const narrow = matchMedia("(max-width: 34rem)");
// Work that has taken this long is not worth waiting for, once something else is wanted.
const STALE_MS = 3000;

let wanted = null;
let askedAt = null;

const currentPlan = () => VIEWS[state.view].plan(changed, ask);

/** After any change but one of the target, whose controls must stay as they are under the hand. */
function changed() {
  showTexts();
  byId("welcome").hidden = state.texts.length > 0;
  byId("study").hidden = state.texts.length === 0;
  if (state.texts.length) {
    showTabs();
    byId("purpose").textContent = VIEWS[state.view].purpose;
    // Not during a control's own change, or the focus could not move on from it.
    setTimeout(() => state.texts.length && refill(byId("controls"), currentPlan().controls));
  }
  ask();
}

function showTabs() {
  const keys = Object.keys(VIEWS);
  const open = (view) => {
    if (view === state.view) return;
    state.view = view;
    clear();
    changed();
    byId(`tab-${view}`).focus();
  };
  const onkeydown = ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (step) open(keys.at((keys.indexOf(state.view) + step) % keys.length));
  };
  refill(document.querySelector("nav"), keys.map((view) =>
    element("button", {
      id: `tab-${view}`, role: "tab", "aria-selected": String(view === state.view), "aria-controls": "view",
      tabindex: view === state.view ? 0 : -1, onclick: () => open(view), onkeydown,
    }, VIEWS[view].name)));
  byId("view").setAttribute("aria-labelledby", `tab-${state.view}`);
}

/** An old answer must not stand under new choices. */
function clear(...messages) {
  byId("headline").textContent = "";
  refill(byId("result"));
  refill(byId("problem"), ...messages);
}

/** One question at a time goes to the server. Of those that wait, only the latest is put. */
async function ask() {
  save();
  wanted = state.texts.length ? currentPlan() : { advice: "" };
  wanted.view = state.view;
  byId("view").classList.add("stale");
  if (askedAt !== null) {
    if (performance.now() - askedAt > STALE_MS) post("cancel?only=show");
    return;
  }
  while (wanted) {
    const plan = wanted;
    [wanted, askedAt] = [null, performance.now()];
    await answer(plan);
  }
  askedAt = null;
  byId("view").classList.remove("stale");
}

async function answer({ controls, advice, notes = [], ...keys }) {
  if (advice !== undefined) return clear(element("p", { class: "note" }, advice));
  const question = structuredClone({ ...keys, lang: state.lang, lemmas: state.lemmas });
  const path = narrow.matches ? "ask?narrow" : "ask";
  const { result, error } = await withProgress("Working", () => post(path, question));
  const show = result && (await prepare(result, question, notes, changed));
  // A curve is worth drawing while the target moves on. Anything else would only mislead.
  if (wanted && !(show && wanted.view === "forecast" && question.view === "forecast")) return;
  if (show) {
    refill(byId("problem"));
    show();
    if (result.to && !wanted) showTarget(result);
    if (result.genre && !wanted) showGenre(result.genre);
    if (result.sections) showSize(question.texts[0].name, result.tokens);
  } else if (error && question.view === "outline" && question.texts[0].switches.length) {
    clear(paragraphs([error], "error"), element("button", { onclick: () => resetSwitches(question) }, "Put the switches back"));
  } else if (error) {
    clear(paragraphs([error], "error"));
  } else {
    clear(element("p", { class: "note" }, "Cancelled. ", element("button", { onclick: ask }, "Run it again")));
  }
}

function showSize(name, tokens) {
  state.texts.find((text) => text.name === name).tokens = tokens;
  showTexts();
  save();
}

function resetSwitches(question) {
  state.texts.find((text) => text.name === question.texts[0].name).switches = [];
  changed();
}

const setup = await fetch("setup").then((response) => response.json());
state.texts = state.texts.filter((text) => text.is_example || Object.hasOwn(setup.uploaded, text.name));
setUpAdding(setup, changed);
setUpTexts(setup, changed);
byId("cancel").onclick = cancel;
byId("experiment").onclick = () => {
  Object.assign(state, { view: "backtest", method: "paper" });
  addExample("tartuffe", { is_demonstration: true });
  byId("tab-backtest").focus();
  if (narrow.matches) byId("study").scrollIntoView();
};
narrow.onchange = ask;
changed();
await restore(setup.uploaded);
document.body.dataset.ready = "yes";
