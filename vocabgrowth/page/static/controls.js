// The controls above a view. Each sets one key of the state, and then calls `changed`.

import { byId, element, number, options } from "./dom.js";
import { state } from "./state.js";

// The slider runs from the text's length to a hundred times it, as far as forecasts are validated.
const DECADES = 2;
const STEPS_PER_DECADE = 50;

export function choice(label, key, choices, chosen, changed, more = {}) {
  const onchange = ({ target }) => {
    Object.assign(state, { [key]: target.value }, more);
    changed();
  };
  return element("label", {}, label, element("select", { id: key, onchange }, options(choices, chosen)));
}

export function field(label, key, placeholder, changed, kind = "short") {
  const onchange = ({ target }) => ((state[key] = target.value.trim()), changed());
  const input = element("input", { id: key, value: state[key], placeholder, onchange });
  return element("label", { class: kind }, label, input);
}

export function slider(changed) {
  const oninput = ({ target }) => {
    const wanted = target.dataset.tokens * 10 ** (target.value / STEPS_PER_DECADE);
    const rounded = Math.max(Number(wanted.toPrecision(3)), Number(target.dataset.tokens));
    byId("to").value = state.to = number(Math.round(rounded));
    changed();
  };
  const input = element("input", {
    id: "slider", type: "range", min: 0, max: DECADES * STEPS_PER_DECADE, disabled: true, oninput,
  });
  return element("label", { class: "wide" }, "Move the target, up to 100 times the text's length", input);
}

/** Show the target and the assumption that the library chose, where the user gave none. */
export function showTarget({ tokens, to, continues }) {
  const input = byId("slider");
  Object.assign(input.dataset, { tokens });
  input.disabled = false;
  if (document.activeElement !== input) input.value = STEPS_PER_DECADE * Math.log10(to / tokens);
  input.setAttribute("aria-valuetext", `${number(to)} tokens`);
  byId("to").placeholder = number(to);
  if (continues) byId("continues").value = continues;
}

export function showGenre(genre) {
  const control = byId("genre");
  if (control) control.value = genre;
}
