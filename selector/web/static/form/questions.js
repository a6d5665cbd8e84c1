// What is in doubt about a file, as `selector catalog map` asks it. An answer goes into the task.

import { attempt } from "../api.js";
import { button, capitalised, fill, h } from "../dom.js";
import { textInput } from "./values.js";

const COLUMNS = "columns.";

/** An answer such as `sheet` or `columns.mass_kg`, as keys of the file's entry. */
function asKeys(entry, key, value) {
  if (!key.startsWith(COLUMNS)) return { [key]: value };
  const name = key.slice(COLUMNS.length);
  // An answer on a column's unit replaces the one that named the column.
  const kept = Object.entries(entry.table.columns ?? {}).filter(
    ([own, header]) => !(value && header === value && name.startsWith(own.replace(/_speed$/, ""))),
  );
  return { columns: { ...Object.fromEntries(kept), [name]: value } };
}

const cells = (samples) =>
  samples.length > 0 &&
  h(
    "span",
    { class: "samples" },
    samples.map((sample) => h("span", {}, sample)),
  );

/** `verify` may refuse the keys of an answer, which is then asked for again. */
export function questionCard(question, entry, verify) {
  const { choices, guess, example, required } = question;
  const name = `${entry.id}-${question.key}`;
  const option = ({ label, samples }, place) =>
    h(
      "label",
      { class: "option" },
      h("input", { type: "radio", name, value: place, checked: place === guess }),
      h("span", {}, label, place === guess && h("em", {}, " best guess"), cells(samples)),
    );
  const typed =
    example &&
    textInput({
      "aria-label": "A value for every row",
      placeholder: `${choices.length ? "Or type one, such" : "Such"} as ${example}`,
      oninput: () => card.querySelectorAll(":checked").forEach((one) => (one.checked = false)),
    });
  const problem = h("p", { class: "refused", role: "alert" });
  const answer = async () => {
    const text = typed?.value?.trim();
    const chosen =
      choices[card.querySelector(":checked")?.value] ??
      (text && { key: question.key, value: text });
    if (!chosen) return fill(problem, "Give an answer first.");
    const keys = asKeys(entry, chosen.key, chosen.value);
    await verify?.(keys);
    card.querySelector("button").focus();
    return entry.merge(keys, { redraw: true });
  };
  const refuse = ({ faults }) => fill(problem, `That will not do: ${faults[0].problem}`);
  const submit = () => attempt(answer, refuse);
  const card = h(
    "fieldset",
    {
      class: `question ${required ? "unknown" : "note"}`,
      onkeydown: ({ key, target }) => key === "Enter" && target.matches("input") && submit(),
    },
    h("legend", {}, capitalised(question.text)),
    !choices.some(({ samples }) => samples.length) && cells(question.samples),
    choices.map(option),
    typed,
    problem,
    h(
      "div",
      { class: "line" },
      button("Answer", submit, { class: required && "primary", id: `${entry.id}-answer` }),
      !required && h("span", { class: "help" }, "The file can be used without this answer."),
    ),
  );
  return card;
}

/** One question at a time, since an answer may settle the others or raise new ones. */
export function nextQuestion(questions, entry, verify) {
  const isAnswered = ({ key }) =>
    key.startsWith(COLUMNS)
      ? key.slice(COLUMNS.length) in (entry.table.columns ?? {})
      : key in entry.table;
  const open = questions.filter(
    (one) => (one.choices.length || one.example) && (one.required || !isAnswered(one)),
  );
  return (
    open.length > 0 && [
      questionCard(open[0], entry, verify),
      open.length > 1 && h("p", { class: "help" }, `${open.length - 1} more after this one.`),
    ]
  );
}
