// "Why not this part?"

import { onlyLatest } from "../api.js";
import { capitalised, fill, h } from "../dom.js";
import { labelled, tied } from "../form/frame.js";
import { textInput } from "../form/values.js";
import { explainInto } from "./explanation.js";

function partField({ name: slot, title, example }, ids = []) {
  const place = slot.replaceAll("_", " ");
  const [field, at] = [{ label: title }, { id: `why-${slot}`, place }];
  const placeholder = example && `Such as ${example}`;
  const input = textInput({ ...tied(field, at), list: `${at.id}-list`, placeholder });
  const list = h(
    "datalist",
    { id: `${at.id}-list` },
    ids.map((value) => h("option", { value })),
  );
  const element = labelled(field, at, input, list);
  const showProblem = (problem) => {
    Object.assign(element.querySelector(".error"), {
      textContent: capitalised(problem),
      hidden: !problem,
    });
    input.ariaInvalid = problem ? "true" : null;
  };
  return { slot, place, input, element, showProblem };
}

export function whyNotView({ slots, parts }) {
  const fields = slots.map((slot) => partField(slot, parts[slot.kind]));
  const output = h("div", { "aria-live": "polite" });
  const nextSignal = onlyLatest();
  let answer;

  function atItsField({ faults: [{ place, problem }] }) {
    const field = fields.find((one) => one.place === place);
    field?.showProblem(problem);
    return Boolean(field);
  }

  function ask() {
    const signal = nextSignal(answer.signal);
    const named = fields
      .filter(({ element }) => !element.hidden)
      .map(({ slot, input }) => [slot, input.value.trim()])
      .filter(([, name]) => name);
    for (const field of fields) field.showProblem("");
    if (named.length) explainInto(output, answer, Object.fromEntries(named), signal, atItsField);
    else fill(output);
  }

  const onsubmit = (event) => {
    event.preventDefault();
    ask();
  };
  const form = h(
    "form",
    { onsubmit },
    h("p", { class: "help" }, "Name one part or several, by id, designation or order code."),
    h(
      "div",
      { class: "fields parts" },
      fields.map(({ element }) => element),
    ),
    h("button", { class: "primary" }, "Explain"),
  );
  const show = (latest) => {
    answer = latest;
    for (const { slot, element } of fields) element.hidden = !answer.display.slots.includes(slot);
    ask();
  };
  return { name: "Why not…?", element: h("div", {}, form, output), show };
}
