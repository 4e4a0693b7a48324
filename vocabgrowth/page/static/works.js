// The table of works. It searches and sorts in the browser, so that it answers at once.

import { byId, counted, element, number, options, onSubmit, refill, sameJson, showValue } from "./dom.js";
import { say } from "./messages.js";
import { download } from "./server.js";
import { allWorks, edit, study, whenEdited } from "./study.js";
import { fits, inOrder, valueOf, FILE, WORDS } from "./works-order.js";

// More rows than this would make each change slow to show.
const PAGE_ROWS = 50;

let order = { column: FILE, isDescending: false };
let page = 0;
// The names that fit the search, in order. A row keeps its place while the user corrects it.
let found = [];
let foundAmong = null;
let sizes = new Map();
let sizesHoldFor = null;

export function setUpWorks() {
  byId("search").oninput = arrange;
  byId("tick-only").onclick = () => edit("tick", { works: found, only: true });
  byId("remove").onclick = remove;
  byId("export").onclick = async () => {
    await whenEdited();
    say(await download("export", {}, `${study.record.name}-works.csv`));
  };
  byId("open-field").onclick = () => byId("field").showModal();
  onSubmit(byId("field"), () => {
    edit("addfield", { name: byId("field-name").value });
    byId("field-name").value = "";
  });
  byId("open-labelling").onclick = async () => {
    await whenEdited();
    byId("labelled").textContent = `This changes the ${counted(chosen().length, "ticked work")} that the table now shows.`;
    refill(byId("label-field"), options(study.record.fields.map((field) => [field, field]), byId("label-field").value));
    byId("labelling").showModal();
  };
  onSubmit(byId("labelling"), () => edit("label", { works: chosen(), field: byId("label-field").value, text: byId("label-text").value }));
}

/** What the buttons act on: the ticked works that fit the search. */
function chosen() {
  const names = new Set(found);
  return allWorks().filter((work) => work.ticked && names.has(work.name)).map((work) => work.name);
}

async function remove() {
  await whenEdited();
  const works = chosen();
  const { error } = await edit("remove", { works });
  if (!error) say({ notes: [`You removed ${counted(works.length, "work")}. “Undo” brings them back.`] });
}

/** The server gives the sizes of the ticked works. An earlier size holds until the counting changes. */
export function showSizes(given) {
  for (const [name, size] of Object.entries(given)) sizes.set(name, size);
  showWorks();
}

export function showWorks() {
  const { counting, texts, fields } = study.record;
  const names = allWorks().map((work) => work.name);
  const basis = [counting, texts.map((text) => [text.name, text.switches])];
  if (!sameJson(basis, sizesHoldFor)) [sizes, sizesHoldFor] = [new Map(), basis];
  if (sameJson([names, fields], foundAmong)) return fill();
  foundAmong = [names, fields];
  arrange();
}

function arrange() {
  const works = allWorks().filter(fits(byId("search").value, study.record.fields));
  found = inOrder(works, order, sizes).map((work) => work.name);
  showPage(0);
}

function showPage(wanted) {
  page = wanted;
  const table = byId("table-of-works");
  const tickAll = element("input", {
    id: "tick-all", type: "checkbox", "aria-label": "Tick all the works that are found",
    onchange: ({ target }) => edit("tick", { works: found, ticked: target.checked }),
  });
  refill(table.tHead, element("tr", {}, element("td", {}, tickAll), [FILE, ...study.record.fields, WORDS].map(heading)));
  refill(table.tBodies[0], onPage().map(row));
  const starts = found.filter((_, index) => index % PAGE_ROWS === 0).map((_, index) => index * PAGE_ROWS);
  refill(byId("pages"), starts.length > 1 && starts.map((start, index) =>
    element("button", { id: `page-${index}`, "aria-current": String(index === page), onclick: () => turnTo(index) },
      `${number(start + 1)}–${number(Math.min(start + PAGE_ROWS, found.length))}`)));
  fill();
}

function turnTo(wanted) {
  showPage(wanted);
  byId("shown").scrollIntoView();
}

const onPage = () => found.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS);

function heading(column, index) {
  const isSorted = column === order.column;
  const onclick = () => {
    order = { column, isDescending: isSorted && !order.isDescending };
    arrange();
  };
  const name = column.description ?? column;
  return element("th", { class: column !== WORDS && "text", "aria-sort": isSorted && (order.isDescending ? "descending" : "ascending") },
    element("button", { id: `sort-${index}`, onclick }, name));
}

function row(name, index) {
  const works = [name];
  const tick = element("input", {
    id: `tick-${index}`, type: "checkbox", "aria-label": `Use ${name}`,
    onchange: ({ target }) => edit("tick", { works, ticked: target.checked }),
  });
  const cells = study.record.fields.map((field, column) => {
    const onchange = ({ target }) => {
      target.dataset.shown = target.value;
      edit("label", { works, field, text: target.value });
    };
    const input = element("input", { id: `cell-${index}-${column}`, "aria-label": `${field} of ${name}`, onchange });
    return element("td", { class: "text value", "data-field": field }, input, element("small"));
  });
  const folderEnd = name.lastIndexOf("/") + 1;
  const file = element("th", { class: "text", scope: "row" }, name.slice(folderEnd), element("small", {}, name.slice(0, folderEnd)));
  return element("tr", {}, element("td", {}, tick), file, cells, element("td"));
}

/** Put the study's values into the rows that stand. */
function fill() {
  const works = new Map(allWorks().map((work) => [work.name, work]));
  const rows = byId("table-of-works").tBodies[0].rows;
  onPage().forEach((name, index) => {
    const work = works.get(name);
    const [tick, , ...cells] = rows[index].cells;
    tick.firstChild.checked = work.ticked;
    rows[index].classList.toggle("off", !work.ticked);
    setText(cells.pop(), sizes.has(name) ? number(sizes.get(name)) : "–");
    study.record.fields.forEach((field, column) => {
      const [input, origin] = cells[column].children;
      showValue(input, valueOf(work, field));
      setText(origin, valueOf(work, field) && `from ${work.cells[field].origin}`);
    });
  });
  const ticked = chosen().length;
  Object.assign(byId("tick-all"), { checked: ticked > 0 && ticked === found.length, indeterminate: ticked > 0 && ticked < found.length });
  byId("remove").textContent = `Remove ${number(ticked)} ticked`;
  byId("remove").disabled = byId("open-labelling").disabled = ticked === 0;
  byId("tick-only").disabled = found.length === 0;
  const all = `${counted(works.size, "work")}, ${number([...works.values()].filter((work) => work.ticked).length)} ticked.`;
  byId("shown").textContent = found.length < works.size ? `The search finds ${number(found.length)} of ${all}` : all;
}

function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}
