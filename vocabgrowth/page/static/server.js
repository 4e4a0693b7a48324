// Requests to the server. Each gives {result}, {error} or {cancelled}, or keys of its own.

import { byId } from "./dom.js";

// A bar for anything shorter would only flicker.
const PATIENCE_MS = 500;
const POLL_MS = 300;
const STOPPED = { error: "vocabgrowth has stopped. Start it again, and use the page that it opens.", is_stopped: true };

const running = new Set();

async function request(path, how) {
  try {
    const response = await fetch(path, how);
    const type = response.headers.get("Content-Type") ?? "";
    if (type.startsWith("application/octet-stream")) return { result: await response.blob() };
    return type.startsWith("application/json") ? await response.json() : STOPPED;
  } catch {
    return how?.signal?.aborted ? { cancelled: true } : STOPPED;
  }
}

export const get = (path) => request(path);

export function post(path, body, signal) {
  return request(path, { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body ?? {}), signal });
}

/** Show a bar, with a button that cancels, while `work` goes on. It gets a job to name in its requests. */
export async function withProgress(doing, work) {
  const job = { name: crypto.randomUUID(), share: null, stop: new AbortController() };
  running.add(job);
  let timer = setTimeout(async function show() {
    const share = job.share ?? (await shareDone(job));
    if (!running.has(job)) return;
    const bar = byId("working").querySelector("progress");
    if (share === null) bar.removeAttribute("value");
    else bar.value = share;
    byId("doing").textContent = doing;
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

/** Null for work that cannot tell. */
async function shareDone(job) {
  const { done, total } = await get(`progress?job=${job.name}`);
  return done < total ? done / total : null;
}

/** The work of other tabs goes on. */
export function cancelOwnWork() {
  for (const job of running) {
    job.stop.abort();
    post(`cancel?job=${job.name}`);
  }
}

/** Ask for a file, and hand it to the browser under this name. */
export async function download(path, body, name) {
  const outcome = await withProgress("Making the file", (job) => post(`${path}?job=${job.name}`, body, job.stop.signal));
  if (outcome.result instanceof Blob) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(outcome.result);
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }
  return outcome;
}
