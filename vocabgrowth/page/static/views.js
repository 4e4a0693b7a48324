// Each view: what it is for, its controls, and the question that it puts to the server.
// `plan` gives the controls, and either the `texts` and other keys of the question, or `advice`.

import { choice, field, slider } from "./controls.js";
import { authors, state } from "./state.js";

const METHODS = [["auto", "Most accurate (auto)"], ["paper", "The paper's"]];
const CONTINUES = [["same-work", "More of the same work"], ["other-works", "Other works"]];
const GENRES = [["prose", "Prose"], ["drama", "Drama"], ["other", "Other"]];

const single = () => state.texts.map((text) => [`text:${text.name}`, text.label ?? text.name]);
const worksOf = (author) => state.texts.filter((text) => text.author === author);
// The examples have no words, so they cannot be joined to anything.
const canBeJoined = (texts) => texts.length > 1 && !texts.some((text) => text.is_example);
const all = () => (canBeJoined(state.texts) ? [["all", "All the texts, end to end"]] : []);
const oeuvres = () =>
  authors().filter((name) => canBeJoined(worksOf(name))).map((name) => [`author:${name}`, `All by ${name}`]);

/** A control that chooses among `choices`, and the texts that it has chosen. */
function subject(label, choices, changed, key = "subject") {
  const [chosen] = choices.find(([value]) => value === state[key]) ?? choices[0];
  const texts = state.texts.filter((text) =>
    ["all", `author:${text.author}`, `text:${text.name}`].includes(chosen) || (chosen === "unknown" && !text.author));
  // A target that suits one text may be shorter than the next.
  const reset = key === "subject" ? { to: "", continues: "", genre: "" } : {};
  return [choice(label, key, choices, chosen, changed, reset), texts];
}

function ofOneText(changed) {
  const [control, texts] = subject("Text", single(), changed);
  return { controls: [control], texts };
}

function forecast(changed, moved) {
  const [control, texts] = subject("Text", [...single(), ...oeuvres(), ...all()], changed);
  const controls = [
    control,
    field("Target, in tokens", "to", "", moved),
    choice("What follows", "continues", CONTINUES, state.continues, moved),
    choice("Genre", "genre", GENRES, state.genre, moved),
    slider(moved),
  ];
  return { controls, texts, to: state.to, continues: state.continues, genre: state.genre };
}

function backtest(changed) {
  const [control, texts] = subject("Text", [...single(), ...oeuvres(), ...all()], changed);
  const method = choice("Method", "method", METHODS, state.method, changed);
  const genre = choice("Genre", "genre", GENRES, state.genre, changed);
  return { controls: [control, method, genre], texts, method: state.method, genre: state.genre };
}

const commonLength = (changed) => field("Common length", "length", "the shortest's", changed);

function compare(changed) {
  const by = state.by || (authors().length > 1 ? "author" : "text");
  const kinds = [["text", "Each text"], ["author", "Authors"], ["speaker", "The characters of a play"]];
  const controls = [choice("Compare", "by", kinds, by, changed), commonLength(changed)];
  const plan = { controls, by, length: state.length, texts: state.texts };
  if (by === "speaker") {
    const [control, texts] = subject("Play", single(), changed);
    return { ...plan, controls: [controls[0], control, controls[1]], texts };
  }
  if (by === "text") {
    const isOneWork = state.texts.length < 2 && !state.texts[0].is_example;
    return { ...plan, notes: isOneWork ? ["Add another text to compare this with."] : [] };
  }
  if (authors().length < 2) return { controls, advice: "Give two authors or more in the table of texts." };
  return { ...plan, ...withAuthors() };
}

function withAuthors() {
  const unknown = state.texts.filter((text) => !text.author).map((text) => text.name);
  const notes = unknown.length ? [`Left out, since they have no author: ${unknown.join(", ")}.`] : [];
  return { texts: state.texts.filter((text) => text.author), notes };
}

function career(changed) {
  const choices = [...oeuvres(), ...all().map(([value]) => [value, "All the texts"])];
  const collections = single().filter((_, index) => state.texts[index].is_example || choices.length === 0);
  const [control, texts] = subject("Works", [...choices, ...collections], changed, "career");
  return { controls: [control, commonLength(changed)], texts, length: state.length };
}

function attribute(changed) {
  if (authors().length < 2) {
    const advice = "Add two or more works by each of two or more candidates, and give their authors in the table of texts. Leave the author of the questioned text empty.";
    return { controls: [], advice };
  }
  const unknown = single().filter((_, index) => !state.texts[index].author);
  const known = single().filter((_, index) => state.texts[index].author);
  const several = unknown.length > 1 ? [["unknown", "All that have no author"]] : [];
  const [control, asked] = subject("Questioned text", [...unknown, ...several, ...known], changed, "questioned");
  const texts = state.texts
    .filter((text) => text.author || asked.includes(text))
    .map((text) => ({ ...text, is_questioned: asked.includes(text) }));
  return { controls: [control], texts };
}

function report(changed) {
  const controls = [field("Title", "title", "Vocabulary of …", changed, "wide")];
  const isOfAuthors = authors().length > 1;
  const texts = state.texts.map((text) =>
    isOfAuthors ? { ...text, is_questioned: !text.author } : { ...text, author: "" });
  const target = texts.length === 1 ? { to: state.to, continues: state.continues, genre: state.genre } : {};
  return { controls, texts, title: state.title, ...target };
}

export const VIEWS = {
  outline: {
    name: "What counts", plan: ofOneText,
    purpose: "An edition holds more than the author's work. Switch off whatever is someone else's.",
  },
  hapaxes: { name: "Rare words", plan: ofOneText, purpose: "The words that occur only once (hapaxes), each in its context." },
  forecast: {
    name: "Forecast", plan: forecast,
    purpose: "How many distinct words (types) would there be in a text of more running words (tokens)?",
  },
  backtest: {
    name: "Backtest", plan: backtest,
    purpose: "Each point forecasts the whole text's vocabulary from its beginning alone, so you can see how far to trust the method.",
  },
  compare: { name: "Compare", plan: compare, purpose: "Whose vocabulary is richer, at equal length?" },
  career: {
    name: "Career", plan: career,
    purpose: "Did one author's vocabulary change? Years come from the table of texts, a TEI header or the file name.",
  },
  attribute: { name: "Attribute", plan: attribute, purpose: "Which of the authors in the table of texts wrote it?" },
  report: {
    name: "Report", plan: report,
    purpose: "One file with every analysis that your texts allow, and a methods paragraph. It opens in any browser, and prints.",
  },
};
