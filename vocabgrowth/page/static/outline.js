// The outline of one work, with a switch for each section.

import { element, number } from "./dom.js";
import { edit } from "./study.js";
import { clickable } from "./words.js";

const INDENT_REM = 1.1;
// A longer outline scrolls by itself, so that the totals above it stay in sight.
const MAX_UNSCROLLED = 12;

export function outline({ sections, unlisted }) {
  const rows = sections.map((section, index) =>
    row(section, index, ({ target }) => flip(sections, index, target.checked)));
  const head = element("tr", {},
    element("th", { class: "text" }, "Counted?"), element("th", {}, "Words"), element("th", {}, "Seen once"));
  const table = element("table", { class: "outline" }, element("thead", {}, head), element("tbody", {}, rows));
  const box = sections.length > MAX_UNSCROLLED ? "scroll long" : "scroll";
  return [
    element("div", { class: box, tabindex: 0, role: "group", "aria-label": "Outline" }, table),
    unlisted > 0 && element("p", { class: "hint" }, `The CSV file has ${number(unlisted)} more rows.`),
  ];
}

function row(section, index, onchange) {
  const { title, role, first_words } = section;
  const input = element("input", {
    id: `switch-${index}`, type: "checkbox", role: "switch", checked: section.counted, disabled: !section.name, onchange,
  });
  const label = element("label", {}, input, element("span", { class: "title" }, title));
  const about = element("small", {}, role !== "body" && `${role} · `, first_words && [clickable(first_words), "…"]);
  const part = element("div", {}, label, about);
  part.style.paddingLeft = `${INDENT_REM * section.depth}rem`;
  const hapaxes = section.hapaxes === null ? "–" : `${section.counted ? "" : "+"}${number(section.hapaxes)}`;
  return element("tr", { class: !section.counted && "off" },
    element("td", { class: "text" }, part), element("td", {}, number(section.words)), element("td", {}, hapaxes));
}

/** The sections within a section follow its switch. */
function flip(sections, index, isCounted) {
  const { name, depth } = sections[index];
  const end = sections.findIndex((section, at) => at > index && section.depth <= depth);
  const within = sections.slice(index + 1, end < 0 ? undefined : end).filter((section) => section.name);
  edit("switch", { parts: { ...Object.fromEntries(within.map((section) => [section.name, null])), [name]: isCounted } });
}
