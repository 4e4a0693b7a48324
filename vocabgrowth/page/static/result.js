// An answer from the server: its figures, warnings, tables, downloads and how to reproduce it.

import { byId, element, refill } from "./dom.js";
import { figure } from "./figure.js";
import { say } from "./messages.js";
import { outline } from "./outline.js";
import { download } from "./server.js";
import { edit, study } from "./study.js";
import { resultTable } from "./tables.js";
import { warning } from "./warnings.js";
import { withWordLinks } from "./words.js";

let isReproducingOpen = false;

/** Gives a function that puts the answer on the page at once. */
export async function prepare(answer, question) {
  const save = (file, text, kind = "quiet") =>
    element("button", {
      id: `download-${file}`, class: kind, "aria-label": kind === "quiet" && `Download ${file}`,
      async onclick() {
        const { error } = await download("ask", { ...question, file }, file);
        if (error) say({ error });
      },
    }, text);
  const [first = {}, ...others] = await Promise.all(answer.panels.map((each) => panel(each, save)));
  const warnings = answer.warnings.map((each) => warning(each));
  const notes = answer.notes.map((line) => element("p", { class: "note" }, withWordLinks(line)));
  const isList = !first.figure && Boolean(first.table);
  // The figure, or else the list that was asked for, comes first.
  const parts = question.view === "start" ? [first.figure] : [
    first.figure && [first.figure, first.tools],
    answer.report_file && element("p", {}, save(answer.report_file, "Download the report", "primary")),
    !isList && [...warnings, ...notes],
    answer.sections && outline(answer),
    first.table,
    !first.figure && first.tools,
    isList && [...warnings, ...notes],
    others.flatMap((each) => [each.heading, each.figure, each.figure && each.tools, each.table, !each.figure && each.tools].flat()),
    answer.methods && methods(answer),
    reproducing(answer),
  ];
  return () => {
    refill(byId("headline"), withWordLinks(answer.headline));
    refill(byId("result"), ...parts);
  };
}

async function panel({ name, heading, figure: drawn, table, has_csv }, save) {
  const formats = drawn ? ["png", "svg", "pdf"] : [];
  const tools = element("div", { class: "buttons downloads" },
    drawn && "Download the figure:",
    formats.map((format) => save(`${name}.${format}`, format.toUpperCase())),
    has_csv && [drawn ? "or its table:" : "Download the table:", save(`${name}.csv`, "CSV")],
    drawn && titleEditor(name, drawn));
  return {
    heading: heading && element("h3", {}, heading),
    figure: drawn && (await figure(name, drawn)),
    tools: (drawn || has_csv) && tools,
    table: table && resultTable(table, name, heading || name),
  };
}

function titleEditor(name, { title, usual_title }) {
  const onchange = ({ target }) => edit("choose", { titles: { [usual_title]: target.value.trim() } });
  const input = element("input", {
    id: `title-${name}`, class: "title", value: title, "aria-label": "The figure's title", hidden: true, onchange,
  });
  const onclick = () => {
    input.hidden = false;
    input.select();
    input.focus();
  };
  return [element("button", { id: `retitle-${name}`, class: "quiet apart", onclick }, "Edit the title"), input];
}

function methods({ methods: paragraph, references }) {
  const onclick = async ({ target }) => {
    const isCopied = await navigator.clipboard.writeText([paragraph, ...references].join("\n\n")).then(() => true, () => false);
    target.textContent = isCopied ? "Copied" : "The browser would not copy it. Select the text instead.";
  };
  return [
    element("h3", {}, "Methods, for your paper"),
    element("p", { id: "methods", class: "note" }, paragraph),
    element("ul", { class: "note" }, references.map((reference) => element("li", {}, reference))),
    element("button", { id: "copy-methods", onclick }, "Copy the paragraph and its references"),
  ];
}

function reproducing({ command, python, is_of_study }) {
  const where = `Save the study, and run either one in the folder that holds ${study.record.name}.vgs.`;
  return element("details", { class: "reproducing", open: isReproducingOpen, ontoggle: ({ target }) => (isReproducingOpen = target.open) },
    element("summary", { id: "reproduce" }, "The command and the Python that reproduce this"),
    is_of_study && element("p", { class: "hint" }, where),
    element("pre", { id: "command", tabindex: 0 }, command), element("pre", { id: "python", tabindex: 0 }, python));
}
