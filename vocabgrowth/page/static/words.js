// Words that open their concordance.

import { addressOf, go } from "./address.js";
import { element } from "./dom.js";

// A word may hold apostrophes and hyphens. In scripts without spaces, the browser finds its ends.
const WORD = /([\p{L}\p{M}\p{N}]+(?:['’-][\p{L}\p{M}\p{N}]+)*)/u;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;

export const wordLink = (word) => element("a", { class: "word", href: addressOf("concordance", word) }, word);

/** Thousands of links would trap the Tab key, so the words of running text answer only to a click. */
export function clickable(text) {
  const pieces = text.split(WORD).flatMap((piece, index) =>
    index % 2 ? wordsIn(piece).map((word) => element("span", { class: "word" }, word)) : piece);
  return element("span", { dir: "auto", onclick: openClicked }, pieces);
}

function wordsIn(run) {
  return UNSPACED.test(run) ? [...new Intl.Segmenter("und", { granularity: "word" }).segment(run)].map((each) => each.segment) : [run];
}

function openClicked(event) {
  // Someone who selects a passage wants to copy it.
  if (!event.target.matches(".word") || !getSelection().isCollapsed) return;
  event.preventDefault();
  go("concordance", event.target.textContent);
}

/** A line from the server is made of texts and of lists of words. */
export function withWordLinks(pieces) {
  return pieces.flatMap((piece) =>
    Array.isArray(piece) ? piece.flatMap((word, index) => [index ? ", " : "", wordLink(word)]) : piece);
}
