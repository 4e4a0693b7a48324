// A figure from the library, with values that can be read off it by pointer or arrow keys.

import { go } from "./address.js";
import { element } from "./dom.js";

const INVITATION = "Point at the figure, or use the arrow keys on it, to read its values.";
// Where lines run together, the main one is meant.
const RIVAL_HANDICAP_PX = 8;

/** Gives the figure once its picture is ready, so that a redrawn curve does not flicker. */
export async function figure(name, { title, svg, size, readings }) {
  // As an image, a figure can run no script.
  const source = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const image = element("img", { alt: title, src: source });
  await image.decode().catch(() => {});
  const marker = element("span", { class: "marker", hidden: true });
  const invitation = readings[0]?.word ? "Click a word to read it in context." : INVITATION;
  const caption = element("figcaption", { "aria-live": "polite" }, readings.length > 0 && invitation);
  let current = -1;

  function show(index) {
    if (!readings.length) return;
    current = Math.min(Math.max(index, 0), readings.length - 1);
    const { across, down, text } = readings[current];
    Object.assign(marker.style, { left: `${100 * across}%`, top: `${100 * down}%` });
    marker.hidden = false;
    caption.textContent = text;
  }

  function point({ clientX, clientY }) {
    const box = image.getBoundingClientRect();
    // A word's whole row is its own, from its label to its point.
    const distances = readings.map(({ across, down, is_rival, word }) =>
      Math.hypot(word ? 0 : box.left + across * box.width - clientX, box.top + down * box.height - clientY) +
      (is_rival ? RIVAL_HANDICAP_PX : 0));
    show(distances.reduce((best, distance, index) => (distance < distances[best] ? index : best), 0));
  }

  function openWord() {
    if (readings[current]?.word) go("concordance", readings[current].word);
  }

  function onkeydown(event) {
    if (event.key === "Enter") return openWord();
    const steps = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity };
    if (!(event.key in steps)) return;
    event.preventDefault();
    show(current + steps[event.key]);
  }

  const picture = element("div", {
    id: `figure-${name}`, class: readings[0]?.word ? "picture of-words" : "picture", tabindex: 0, role: "group", "aria-label": title,
    onpointermove: point, onpointerdown: point, onclick: openWord, onkeydown,
  }, image, marker);
  picture.style.aspectRatio = size.join(" / ");
  return element("figure", {}, picture, caption);
}
