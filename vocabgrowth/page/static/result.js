// An answer from the server: its warnings, figures, tables, downloads and how to reproduce it.

import { byId, element, number, paragraphs, refill } from "./dom.js";
import { figure } from "./figure.js";
import { outline } from "./outline.js";
import { download } from "./server.js";

// Longer cells are sentences, and may wrap.
const MAX_UNBROKEN = 30;
const MAX_UNBROKEN_NAME = 18;
const MAX_UNSCROLLED = 40;
let isReproducingOpen = false;

/** Gives a function that puts the answer on the page at once. */
export async function prepare(answer, question, notes, changed) {
  const save = (file, text = file, kind = "quiet") =>
    element("button", {
      id: `download-${file}`, class: kind, "aria-label": kind === "quiet" && `Download ${file}`,
      async onclick() {
        const { error } = await download(question, file);
        if (error) refill(byId("problem"), paragraphs([error], "error"));
      },
    }, text);
  const [first = [], ...others] = await Promise.all(answer.panels.map((each) => panel(each, save)));
  const parts = [
    paragraphs([...notes, ...answer.warnings], "warning"),
    answer.sections ? outline(answer.sections, answer.unlisted, question.texts[0].name, changed) : [],
    first,
    answer.report_file && element("p", {}, save(answer.report_file, "Download the report", "primary")),
    paragraphs(answer.notes, "note"),
    others.flat(),
    reproducing(answer, save),
  ];
  return () => {
    byId("headline").textContent = answer.headline;
    refill(byId("result"), ...parts);
  };
}

async function panel({ name, heading, figure: drawn, table, has_csv }, save) {
  const formats = drawn ? ["png", "svg", "pdf"] : [];
  const links = [
    drawn && "Download the figure:",
    formats.map((format) => save(`${name}.${format}`, format.toUpperCase())),
    has_csv && (drawn ? "or its table:" : "Download the table:"),
    has_csv && save(`${name}.csv`, "CSV"),
  ];
  return [
    heading && element("h3", {}, heading),
    drawn && (await figure(name, drawn)),
    element("div", { class: "buttons downloads" }, ...links),
    table && grid(table, heading || name),
    table?.unlisted > 0 && element("p", { class: "hint" }, `The CSV file has ${number(table.unlisted)} more rows.`),
  ];
}

function grid({ headings, cells, textual }, label) {
  const kind = (text, column) => {
    if (column === 0 && text.length > MAX_UNBROKEN_NAME) return "text name";
    return textual[column] && (text.length > MAX_UNBROKEN ? "text prose" : "text");
  };
  const line = (tag, texts) =>
    element("tr", {}, texts.map((text, column) => element(tag, { class: kind(text, column) }, text)));
  const table = element("table", {},
    element("thead", {}, line("th", headings)), element("tbody", {}, cells.map((row) => line("td", row))));
  const box = cells.length > MAX_UNSCROLLED ? "scroll long" : "scroll";
  return element("div", { class: box, tabindex: 0, role: "group", "aria-label": label }, table);
}

function reproducing({ command, python, table_file }, save) {
  const where = element("p", { class: "hint" }, "Run either in the folder that holds what you added. Save a pasted text there under its name.",
    table_file && [" Put this table there too:", save(table_file)]);
  return element("details", { open: isReproducingOpen, ontoggle: ({ target }) => (isReproducingOpen = target.open) },
    element("summary", { id: "reproduce" }, "The command and the Python that reproduce this"),
    where, element("pre", { id: "command", tabindex: 0 }, command), element("pre", { id: "python", tabindex: 0 }, python));
}
