// The controls above a view, as the server lists them.

import { current, go } from "./address.js";
import { byId, element, number, options, refill, sameJson, showValue } from "./dom.js";
import { choose } from "./study.js";

// The slider runs from the text's length to a hundred times it, as far as forecasts are validated.
const DECADES = 2;
const STEPS_PER_DECADE = 50;
const TYPING_PAUSE_MS = 250;

let shownShape = null;
let typingTimer;

/** They are built again only if they differ in more than their values, so that none is lost under the hand. */
export function showControls(controls) {
  const shape = controls.map(({ value, ...rest }) => rest);
  if (!sameJson(shape, shownShape)) refill(byId("controls"), controls.map(built));
  shownShape = shape;
  for (const { kind, key, value } of controls) if (kind !== "slider") showValue(byId(key), value);
}

function built({ kind, key, label, options: offered, placeholder, resets }) {
  const onchange = ({ target }) => {
    target.dataset.shown = target.value;
    choose({ ...Object.fromEntries(resets.map((other) => [other, ""])), [key]: target.value.trim() });
  };
  const makers = {
    select: () => element("select", { id: key, onchange }, options(offered)),
    slider: () => element("input", { id: key, type: "range", min: 0, max: DECADES * STEPS_PER_DECADE, disabled: true, oninput: slide }),
    query: () => element("input", { id: key, type: "search", oninput: search, onchange: search }),
  };
  const control = makers[kind]?.() ?? element("input", { id: key, placeholder, onchange });
  return element("label", { class: kind }, label, control);
}

/** While the user types, it waits for a pause. After Enter, it does not. */
function search({ target, type }) {
  const [{ view }, query] = [current(), target.value];
  // Leaving the box is a "change" too. Asking again would replace a word while it is being clicked.
  if (type === "change" && query === current().query) return;
  byId("view").classList.add("stale");
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => current().view === view && go(view, query, { replace: true }), type === "input" ? TYPING_PAUSE_MS : 0);
}

function slide({ target }) {
  const tokens = Number(target.dataset.tokens);
  const wanted = tokens * 10 ** (target.value / STEPS_PER_DECADE);
  byId("to").value = number(Math.round(Math.max(Number(wanted.toPrecision(3)), tokens)));
  choose({ to: byId("to").value });
}

/** Show what the library chose, where the user left a choice to it. */
export function showDecided({ target, decided = {} }) {
  for (const [key, value] of Object.entries(decided)) {
    const [usual, ...others] = byId(key)?.options ?? [];
    const taken = !byId(key)?.value && others.find((option) => option.value === value);
    if (usual) usual.text = taken ? `${taken.text} (assumed)` : "Decide for me";
  }
  const slider = byId("slider");
  if (!target || !slider) return;
  slider.dataset.tokens = target.tokens;
  slider.disabled = false;
  if (document.activeElement !== slider) slider.value = STEPS_PER_DECADE * Math.log10(target.to / target.tokens);
  slider.setAttribute("aria-valuetext", `${number(target.to)} words`);
  byId("to").placeholder = number(target.to);
}
