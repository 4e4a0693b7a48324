// Requests to the server. Each gives {result}, {error} or {cancelled}.

import { byId } from "./dom.js";

// A bar for anything shorter would only flicker.
const PATIENCE_MS = 500;
const POLL_MS = 300;
const STOPPED = "vocabgrowth has stopped. Start it again, and use the page that it opens.";

const running = new Set();

export async function post(path, body, signal) {
  try {
    const sent = body instanceof Blob ? body : JSON.stringify(body ?? {});
    const response = await fetch(path, { method: "POST", body: sent, signal });
    const type = response.headers.get("Content-Type") ?? "";
    if (type.startsWith("application/octet-stream")) return { result: await response.blob() };
    return type.startsWith("application/json") ? await response.json() : { error: STOPPED };
  } catch {
    return signal?.aborted ? { cancelled: true } : { error: STOPPED };
  }
}

/** Show a bar, with a button that cancels, while `work` goes on. */
export async function withProgress(doing, work) {
  const job = { doing, share: null, stop: new AbortController() };
  running.add(job);
  let timer = setTimeout(async function show() {
    const progress = job.share ?? (await counted());
    if (!running.has(job)) return;
    const bar = byId("working").querySelector("progress");
    if (progress === null) bar.removeAttribute("value");
    else bar.value = progress;
    byId("doing").textContent = job.doing;
    byId("working").hidden = false;
    timer = setTimeout(show, POLL_MS);
  }, PATIENCE_MS);
  try {
    return await work(job);
  } finally {
    clearTimeout(timer);
    running.delete(job);
    byId("working").hidden ||= running.size === 0;
  }
}

/** The share of the text that has been counted, or null for work that cannot tell. */
async function counted() {
  const { done, total } = await fetch("progress").then((r) => r.json()).catch(() => ({}));
  return done < total ? done / total : null;
}

export function cancel() {
  for (const job of running) job.stop.abort();
  return post("cancel");
}

export async function download(question, file) {
  const path = `download?file=${encodeURIComponent(file)}`;
  const outcome = await withProgress("Making the file", () => post(path, question));
  if (outcome.result) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(outcome.result);
    link.download = file;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }
  return outcome;
}
