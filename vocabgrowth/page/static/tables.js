// A table of results.

import { element, number } from "./dom.js";
import { clickable, wordLink } from "./words.js";

// Longer cells are sentences, and may wrap.
const MAX_UNBROKEN = 30;
const MAX_UNBROKEN_NAME = 18;
const MAX_UNSCROLLED = 40;

export function resultTable({ headings, cells, textual, holds, unlisted }, name, label) {
  const kind = (text, column) => {
    if (column === 0 && text.length > MAX_UNBROKEN_NAME) return "text name";
    return textual[column] && (text.length > MAX_UNBROKEN ? "text prose" : "text");
  };
  const content = (text, column) => (text && { word: wordLink, words: clickable }[holds[column]]?.(text)) || text;
  const head = element("tr", {}, headings.map((text, column) => element("th", { class: kind(text, column) }, text)));
  const rows = cells.map((row) =>
    element("tr", {}, row.map((text, column) => element("td", { class: kind(text, column) }, content(text, column)))));
  const table = element("table", { id: `table-${name}` }, element("thead", {}, head), element("tbody", {}, rows));
  const box = cells.length > MAX_UNSCROLLED ? "scroll long" : "scroll";
  return [
    element("div", { class: box, tabindex: 0, role: "group", "aria-label": label }, table),
    unlisted > 0 && element("p", { class: "hint" }, `The CSV file has ${number(unlisted)} more rows.`),
  ];
}
