// How an uploaded catalog or price list is read, and what is still to ask about it.

import { Refusal, attempt, onlyLatest, post } from "../api.js";
import { busy, byId, capitalised, fill, h, table } from "../dom.js";
import { state } from "../store.js";
import { nextQuestion } from "./questions.js";
import { isUploaded } from "./upload.js";

const NEAREST = { block: "nearest" };
// By entry, so that redrawing the form does not read each file again.
const lastRead = new Map();

/** The file's reading under these keys. Open questions are an answer too, not a refusal. */
async function read(kind, entry, keys, signal) {
  const content = state.files[keys.file];
  const asked = JSON.stringify(keys);
  const last = lastRead.get(entry.id);
  if (last?.asked === asked && last.content === content) return last.reading;
  const body = { kind, entry: keys, files: { [keys.file]: content } };
  const reading = await post("/api/catalog", body, signal).catch((error) => {
    if (!(error instanceof Refusal && error.faults[0].questions.length)) throw error;
    return { questions: error.faults[0].questions };
  });
  lastRead.set(entry.id, { asked, content, reading });
  return reading;
}

function described({ columns = [], notes = [] }) {
  const rows = columns.map(({ header, constant, read_as, unit, extra }) => [
    header ?? `Every row: ${constant}`,
    extra ? h("span", { class: "muted" }, `Not used. In house rules: ${read_as}`) : read_as,
    unit,
  ]);
  return [
    rows.length > 0 && table(["Column", "Read as", "Unit"], rows),
    notes.map((note) => h("p", { class: "help" }, `${capitalised(note.replace(/\.$/, ""))}.`)),
  ];
}

export function readingOf(field, entry, drawFields) {
  const status = h("div", { class: "asking" });
  const columns = h("div", { class: "reading" });
  const nextSignal = onlyLatest();
  const verify = (keys) => read(field.kind, entry, { ...entry.table, ...keys }, nextSignal());
  const describe = async () => {
    if (!isUploaded(entry.table.file)) return;
    const hadFocus = document.activeElement?.id === `${entry.id}-answer`;
    fill(status, busy("Reading"));
    const reading = await verify({});
    const { parts } = reading;
    const count = `${parts?.toLocaleString("en")} ${field.noun}${parts === 1 ? "" : "s"} read.`;
    fill(
      status,
      parts > 0 && h("p", { class: "help" }, count),
      nextQuestion(reading.questions, entry, verify),
    );
    fill(columns, described(reading));
    if (status.closest("fieldset")?.matches(":focus-within")) status.scrollIntoView(NEAREST);
    // The keyboard goes on to the next question.
    if (hadFocus) (status.querySelector("input") ?? byId(`${entry.id}-supply`))?.focus();
  };
  // Any other fault in the file shows at the entry, since the task fails by it too.
  const refresh = () => attempt(describe, () => [status, columns].map((one) => fill(one)));
  refresh();
  return [
    status,
    h(
      "details",
      { class: "more", id: `${entry.id}-more`, onchange: refresh },
      h("summary", {}, "How it is read"),
      columns,
      drawFields(field.fields, entry),
    ),
  ];
}
