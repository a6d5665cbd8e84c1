// Asking the server.

/** The server's answer to bad input: a file, a place and a problem. */
export class Refusal extends Error {
  constructor({ file = null, place = null, problem, questions = [], others = [] }) {
    super([file, place, problem].filter(Boolean).join(": "));
    this.faults = [{ file, place, problem, questions }, ...others];
  }
}

async function ask(path, init) {
  let response, answer;
  try {
    response = await fetch(path, init);
    answer = await (response.headers.get("Content-Type") === "application/json"
      ? response.json()
      : response.blob());
  } catch {
    answer = { problem: "the server does not answer; is “selector serve” still running?" };
    response = undefined;
  }
  // An answer to a question that is no longer asked must never be shown.
  init.signal?.throwIfAborted();
  if (!response?.ok) throw new Refusal(answer);
  return answer;
}

export const get = (path, signal) => ask(path, { signal });

export function post(path, body, signal) {
  const headers = { "Content-Type": "application/json" };
  return ask(path, { method: "POST", headers, body: JSON.stringify(body), signal });
}

/** Makes a source of signals, each of which aborts the one before. The server then stops too. */
export function onlyLatest() {
  let controller;
  return (...also) => {
    controller?.abort();
    controller = new AbortController();
    return AbortSignal.any([controller.signal, ...also]);
  };
}

/** Do some work, and hand a refusal to `onRefusal`. Work that was aborted ends silently. */
export async function attempt(work, onRefusal) {
  try {
    await work();
  } catch (error) {
    if (error instanceof Refusal) onRefusal(error);
    else if (error.name !== "AbortError") throw error;
  }
}
