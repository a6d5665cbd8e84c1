// The lists under [select]: catalogs that ship, ids, patterns and the user's own files.

import { button, h, options } from "../dom.js";
import { errorLine, fieldset } from "./frame.js";
import { isSearched } from "./practice.js";
import { readingOf } from "./reading.js";
import { Slot, asList, isTable } from "./slot.js";
import { fileLine, isUploaded, uploadButton } from "./upload.js";
import { asText, textInput } from "./values.js";

const FILE_NAME = /\.[a-z]{3,4}$/i;

/** An entry is a bare name until it needs more keys. */
function entrySlot(item) {
  const get = () => (isTable(item.get()) ? item.get() : { file: item.get() });
  return new Slot(item.place, get, (entry, how) =>
    item.set(Object.keys(entry).length > 1 ? entry : entry.file, how),
  );
}

/** All of the practice's catalogs, then each of them, then those that it leaves out. */
function catalogsOf({ choices = [], noun }) {
  const others = choices.filter((catalog) => !isSearched(catalog));
  return [
    { value: "*", label: `All the ${noun}s of this practice` },
    ...choices.filter(isSearched),
    ...others.map(({ value, label }) => ({ value, label: `${label} (not in this practice)` })),
  ];
}

/** What an empty list stands for. */
function unlisted(field, slot) {
  if (field.empty) return h("p", {}, field.empty);
  const searched = field.choices.filter(isSearched);
  return h(
    "details",
    { class: "more", id: `${slot.id}-shipped` },
    h("summary", {}, `${searched.length} built-in catalog${searched.length === 1 ? "" : "s"}`),
    searched.map(({ value, label }) => h("p", { class: "catalog" }, label, h("small", {}, value))),
  );
}

function entryLine(field, slot, index, drawFields) {
  const entry = entrySlot(slot.item(index));
  const name = asText(entry.table.file);
  const remove = button("Remove", () => slot.remove(index), {
    class: "link",
    "aria-label": `Remove ${name}`,
  });
  if (!isUploaded(name) && !FILE_NAME.test(name)) {
    const title = catalogsOf(field).find(({ value }) => value === name)?.label;
    return h(
      "div",
      { class: "entry line" },
      h("span", {}, name, title && h("small", {}, title)),
      remove,
    );
  }
  return h(
    "div",
    { class: "entry", "data-place": entry.place, "data-file": name },
    fileLine(name, entry.id, remove),
    errorLine(entry),
    field.fields && readingOf(field, entry, drawFields),
  );
}

function adder(field, slot) {
  const list = `${slot.id}-list`;
  const label = `Add to the ${field.label.toLowerCase()}`;
  const input = textInput({
    id: slot.id,
    list,
    placeholder: "Catalog, id or pattern",
    "aria-label": label,
  });
  const add = () => input.value.trim() && slot.append(input.value.trim());
  input.onkeydown = (event) => {
    if (event.key === "Enter") add();
  };
  return [
    input,
    h("datalist", { id: list }, options(catalogsOf(field))),
    button("Add", add, { id: `${slot.id}-add` }),
  ];
}

export function sourcesField(field, slot, drawFields) {
  const entries = asList(slot.get());
  const take = (name, how) =>
    entries.includes(name) ? slot.set(entries, how) : slot.append(name, how);
  const attributes = {
    id: `${slot.id}-upload`,
    "aria-label": `Upload ${field.label.toLowerCase()}`,
  };
  return fieldset(
    field,
    slot,
    entries.length
      ? entries.map((_, index) => entryLine(field, slot, index, drawFields))
      : unlisted(field, slot),
    entries.length > 0 &&
      field.choices?.length > 0 &&
      !entries.includes("*") &&
      h(
        "p",
        { class: "help" },
        "Only these are searched. ",
        button("Add the built-in ones", () => slot.append("*"), { class: "link" }),
      ),
    h(
      "div",
      { class: "line" },
      field.choices?.length > 0 && adder(field, slot),
      uploadButton("Upload…", attributes, take),
    ),
  );
}
