// The outline of one text, with a switch for each section.

import { element, number } from "./dom.js";
import { state } from "./state.js";

const INDENT_REM = 1.1;
// A longer outline scrolls by itself, so that the totals above it stay in sight.
const MAX_UNSCROLLED = 12;

export function outline(sections, unlisted, name, changed) {
  const text = state.texts.find((each) => each.name === name);
  const hasSeveral = new Set(sections.map((section) => section.document)).size > 1;
  const rows = sections.flatMap((section, index) => {
    const opensDocument = hasSeveral && section.document !== sections[index - 1]?.document;
    const heading = element("td", { class: "text document", colspan: 3 }, section.document);
    const onchange = ({ target }) => (flip(text, sections, index, target.checked), changed());
    return [opensDocument && element("tr", {}, heading), row(section, index, onchange)];
  });
  const head = element("tr", {},
    element("th", { class: "text" }, "Counted?"), element("th", {}, "Words"), element("th", {}, "Seen once"));
  const table = element("table", { class: "outline" }, element("thead", {}, head), element("tbody", {}, rows));
  return [
    element("div", { class: sections.length > MAX_UNSCROLLED ? "scroll long" : "scroll" }, table),
    unlisted > 0 && element("p", { class: "hint" }, `The CSV file has ${number(unlisted)} more rows.`),
  ];
}

function row(section, index, onchange) {
  const { title } = section;
  const input = element("input", {
    id: `switch-${index}`, type: "checkbox", role: "switch", "aria-label": title,
    checked: section.counted, disabled: !section.can_switch, onchange,
  });
  const about = [section.role !== "body" && section.role, section.first_words && `${section.first_words}…`];
  const label = element("label", {}, input, element("span", {},
    element("span", { class: "title" }, title), element("small", {}, about.filter(Boolean).join(" · "))));
  label.style.paddingLeft = `${INDENT_REM * section.depth}rem`;
  const hapaxes = section.hapaxes === null ? "–" : `${section.counted ? "" : "+"}${number(section.hapaxes)}`;
  return element("tr", { class: !section.counted && "off" },
    element("td", { class: "text" }, label), element("td", {}, number(section.words)), element("td", {}, hapaxes));
}

/** The sections within a section follow its switch. */
function flip(text, sections, index, counted) {
  const { document, number, role, depth } = sections[index];
  const end = sections.findIndex((section, at) => at > index && section.depth <= depth);
  const affected = sections.slice(index, end < 0 ? undefined : end);
  const isFor = (each, section) =>
    each.number === section.number && (each.number === null ? each.role === section.role : each.document === section.document);
  text.switches = text.switches.filter((each) => !affected.some((section) => isFor(each, section)));
  text.switches.push({ document, number, role, counted });
}
