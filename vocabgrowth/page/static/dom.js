// Everything on the page is built here, so that users' text can only ever become text.

export const byId = (id) => document.getElementById(id);

export const number = (value) => value.toLocaleString("en");

/** Names that start with "on" are listeners. An attribute that is false or absent is left out. */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) made.setAttribute(name, value === true ? "" : value);
  }
  made.append(...children.flat().filter(Boolean));
  return made;
}

/** `choices` are pairs of a value and what the user sees. */
export function options(choices, chosen) {
  return choices.map(([value, text]) => element("option", { value, selected: value === chosen }, text));
}

export const paragraphs = (texts, kind) => texts.map((text) => element("p", { class: kind }, text));

/** Replace the children, and give the focus back to the one with the same id. */
export function refill(parent, ...children) {
  const focused = parent.contains(document.activeElement) && document.activeElement.id;
  const scrolled = [...parent.querySelectorAll(".scroll")].map((box) => box.scrollTop);
  parent.replaceChildren(...children.flat().filter(Boolean));
  parent.querySelectorAll(".scroll").forEach((box, index) => (box.scrollTop = scrolled[index] ?? 0));
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

export const sameJson = (first, second) => JSON.stringify(first) === JSON.stringify(second);

export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Its first button does `act` and closes it, and so does Enter in any of its one-line fields. */
export function onSubmit(dialog, act) {
  const submit = () => (dialog.close(), act());
  dialog.querySelector("button").onclick = submit;
  dialog.onkeydown = (event) => {
    if (event.key !== "Enter" || event.isComposing || event.target.tagName !== "INPUT") return;
    event.preventDefault();
    submit();
  };
}

/** Show a value in a control, unless the user is in the middle of typing another. */
export function showValue(control, value) {
  const isTyping = control === document.activeElement && control.value !== control.dataset.shown;
  if (!isTyping || control.tagName === "SELECT") control.value = value;
  control.dataset.shown = value;
}
