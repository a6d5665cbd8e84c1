// Putting the server's errors at their fields.

import { byId, capitalised } from "../dom.js";

const CONTROL = "input, select, textarea, button";
const all = (selector) => [...byId("task").querySelectorAll(selector)];

/** The field that the fault names, or else the nearest one that holds it. */
function holderOf({ file, place }) {
  const named = all("[data-file]").filter((element) => element.dataset.file === file);
  // A workbook may stand in several lists, with a sheet in each.
  const ofFile = named.find((element) => element.querySelector(".question.unknown")) ?? named[0];
  if (ofFile) return ofFile.closest("[data-place]");
  const holds = ({ dataset }) =>
    [".", "["].some((next) => `${place}.`.startsWith(dataset.place + next));
  return all("[data-place]").findLast(holds);
}

function labelOf(holder) {
  const names = [];
  for (let at = holder; at; at = at.parentElement.closest("[data-place]")) {
    names.unshift(
      at.ariaLabel ??
        at.querySelector(":scope > :is(label, legend, summary)")?.firstChild.textContent,
    );
  }
  return names.filter(Boolean).join(" › ");
}

export function clearErrors() {
  for (const line of all(".error")) line.hidden = true;
  for (const control of all("[aria-invalid]")) control.ariaInvalid = null;
}

/** Show a fault at its field. Gives its wording, and a way to go there if it has a field. */
export function showError(fault) {
  const problem = fault.problem.replace(/^this (key|section) is missing/, "this is needed");
  const located = [fault.file, fault.place, problem].filter(Boolean).join(": ");
  const holder = holderOf(fault);
  if (!holder) return { text: capitalised(located) };
  const isAsked = fault.questions?.some(({ choices, example }) => choices.length || example);
  const text = isAsked
    ? `Answer the question about ${fault.file}.`
    : fault.file
      ? located
      : capitalised(problem);
  const line = holder.querySelector(":scope > .error");
  Object.assign(line, { textContent: text, hidden: Boolean(isAsked) });
  if (isAsked) holder.querySelector("[data-file]")?.ask?.(fault.questions);
  for (let fold = holder.closest("details"); fold; fold = fold.parentElement.closest("details"))
    fold.open = true;
  const control = holder.querySelector(CONTROL);
  if (control?.getAttribute("aria-describedby")?.includes(line.id)) control.ariaInvalid = "true";
  const go = () => {
    const question = isAsked && holder.closest(".section").querySelector(".question.unknown");
    (question ? question.querySelector(CONTROL) : control)?.focus({ preventScroll: true });
    (question || line).scrollIntoView({ block: "center" });
  };
  return { text, label: labelOf(holder) || fault.place, go };
}
