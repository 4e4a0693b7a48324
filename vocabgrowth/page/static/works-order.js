// Searching and sorting the table of works.

// These two columns are no fields, and no field's name can be taken for them.
export const FILE = Symbol("file");
export const WORDS = Symbol("words");

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });

export const valueOf = (work, field) => (Object.hasOwn(work.cells, field) ? work.cells[field].text : "");

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** A test of a work. Each word of the search must occur, and "author:hardy" must occur in that field. */
export function fits(search, fields) {
  const tests = plain(search).split(/\s+/).filter(Boolean).map((term) => {
    const field = fields.find((each) => term.startsWith(`${plain(each).replaceAll(" ", "")}:`));
    if (!field) return (work) => [work.name, ...fields.map((each) => valueOf(work, each))].some((text) => plain(text).includes(term));
    const wanted = term.slice(term.indexOf(":") + 1);
    return (work) => (wanted ? plain(valueOf(work, field)).includes(wanted) : !valueOf(work, field));
  });
  return (work) => tests.every((test) => test(work));
}

/** Works without a value come last, in either direction. */
export function inOrder(works, { column, isDescending }, sizes) {
  const textOf = (work) => {
    if (column === FILE) return work.name;
    return column === WORDS ? String(sizes.get(work.name) ?? "") : valueOf(work, column);
  };
  const compare = (first, second) => (column === "year" && yearOf(first) - yearOf(second)) || collator.compare(first, second);
  const known = works.filter(textOf).sort((first, second) => (isDescending ? -1 : 1) * compare(textOf(first), textOf(second)));
  return [...known, ...works.filter((work) => !textOf(work))];
}

const yearOf = (text) => (/^-|\bB\.?C/i.test(text) ? -1 : 1) * Number((text.match(/\d{3,4}/) ?? text.match(/\d+/))?.[0]);
