// A table of figures: typed, pasted from a spreadsheet, or uploaded.

import { button, fill, h } from "../dom.js";
import { nextQuestion } from "./questions.js";
import { asList } from "./slot.js";
import { fileLine, uploadButton } from "./upload.js";
import { asText, asValue, textArea } from "./values.js";

const CELL_BREAK = /[\t;]/;
const NO_FILE = { file: undefined, sheet: undefined, encoding: undefined, decimal: undefined };
const NO_ROWS = { columns: undefined, rows: undefined };

// What was typed before a file took its place, to go back to.
const setAside = new Map();
const keyOf = (slot, file) => `${slot.id} ${file}`;

// A comma with no space after it may be a decimal comma, so it parts nothing.
function cells(line, otherwise) {
  return (CELL_BREAK.test(line) ? line.split(CELL_BREAK) : line.trim().split(otherwise)).map(
    (cell) => cell.trim(),
  );
}

function read(text) {
  const [heading, ...lines] = text.split("\n").filter((line) => line.trim());
  if (!lines.length) return NO_ROWS;
  return {
    columns: cells(heading, /,\s|(?<=\])\s+/),
    rows: lines.map((line) => cells(line, /,?\s+/).map(asValue)),
  };
}

function typed(field, slot) {
  const { columns, rows } = slot.table;
  const written = (row) => asList(row).map(asText).join("; ");
  const text = [columns ? written(columns) : field.heading, ...asList(rows).map(written)].join(
    "\n",
  );
  const attributes = {
    id: `${slot.id}-rows`,
    rows: 7,
    "aria-label": field.label,
    "aria-describedby": `${slot.id}-error`,
  };
  const area = textArea(attributes, `${text}\n`);
  area.oninput = () => slot.merge(read(area.value));
  const take = (file, how) => {
    setAside.set(keyOf(slot, file), { columns: slot.table.columns, rows: slot.table.rows });
    slot.merge({ ...NO_ROWS, file }, how);
  };
  return [
    area,
    h(
      "div",
      { class: "line" },
      h(
        "span",
        { class: "help" },
        "Headers, then a row a line. Part cells by semicolons, or paste them.",
      ),
      uploadButton("Upload table…", { id: `${slot.id}-source` }, take),
    ),
  ];
}

function uploaded(slot) {
  const name = asText(slot.table.file);
  const back = () => slot.merge({ ...NO_FILE, ...setAside.get(keyOf(slot, name)) }, { redraw: true });
  const type = button("Type instead", back, { id: `${slot.id}-source`, class: "link" });
  const asking = h("div");
  const entry = h("div", { class: "entry", "data-file": name }, fileLine(name, slot.id, type), asking);
  return Object.assign(entry, { ask: (questions) => fill(asking, nextQuestion(questions, slot)) });
}

export const tableEditor = (field, slot) =>
  slot.table.file === undefined ? typed(field, slot) : uploaded(slot);
