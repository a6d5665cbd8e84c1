// Fields that hold other fields: sections, kinds of machine, and lists of steps or links.

import { button, capitalised, h, options } from "../dom.js";
import { errorLine, fieldset, helpLine, labelled, tied } from "./frame.js";
import { withDefault } from "./practice.js";
import { Slot, asList } from "./slot.js";
import { sourcesField } from "./sources.js";
import { tableEditor } from "./table.js";
import {
  asText,
  choiceField,
  choicesField,
  flagField,
  listField,
  mappingField,
  valueField,
  withHeld,
} from "./values.js";

const CONTROLS = {
  value: valueField,
  choice: choiceField,
  choices: choicesField,
  flag: flagField,
  list: listField,
  mapping: mappingField,
  sources: (field, slot) => sourcesField(field, slot, drawFields),
  group: (field, slot) => fieldset(field, slot, contents(field, slot)),
  table: (field, slot) => fieldset(field, slot, contents(field, slot)),
  repeat: repeatField,
  hidden: () => null,
};

export const drawField = (field, slot) => CONTROLS[field.type](withDefault(field, slot), slot);

/** A section's fields, the rarer ones folded away. `shown` names keys that are shown elsewhere. */
export function drawFields(fields, slot, shown = [], rest = "More") {
  const grid = (some) =>
    h(
      "div",
      { class: "fields" },
      some.map((field) => drawField(field, slot.key(field.key))),
    );
  const fold = (name, place) => {
    const some = fields.filter(({ more }) => more === name);
    const isSet = some.some((field) => slot.key(field.key).get() !== undefined);
    return h(
      "details",
      { class: "more", id: `${slot.id}-more-${place}`, open: isSet },
      h("summary", {}, name === true ? rest : name),
      grid(some),
    );
  };
  return [
    grid(fields.filter((field) => !field.more)),
    [...new Set(fields.map(({ more }) => more).filter(Boolean))].map(fold),
    strayKeys(slot, [...shown, ...fields.map((field) => field.key)]),
  ];
}

/** Keys that no field stands for stay in the task until the user removes them. */
export function strayKeys(slot, known) {
  const line = (key) => {
    const stray = slot.key(key);
    const remove = button("Remove", () => stray.set(undefined, { redraw: true }), {
      class: "link",
      "aria-label": `Remove ${key}`,
    });
    const text = h("span", {}, `${key} = ${asText(stray.get()).slice(0, 80)}`);
    return h(
      "div",
      { class: "entry", "data-place": stray.place },
      h("div", { class: "line" }, text, remove),
      errorLine(stray),
    );
  };
  return Object.keys(slot.table)
    .filter((key) => !known.includes(key))
    .map(line);
}

export function contents(field, slot) {
  if (field.type === "variants") return variants(field, slot);
  if (field.type === "group") return drawFields(field.fields, slot);
  const isTyped = slot.table.file === undefined;
  const fields = field.fields.filter(({ of_file }) => !(isTyped && of_file));
  return [tableEditor(field, slot), drawFields(fields, slot, ["columns"], "Table options")];
}

function repeatField(field, slot) {
  const item = (_, index) => {
    const own = slot.item(index);
    const label = `${capitalised(field.noun)} ${index + 1}`;
    const remove = button("Remove", () => slot.remove(index), {
      class: "link",
      "aria-label": `Remove ${label}`,
    });
    return h(
      "div",
      { class: "entry", role: "group", "aria-label": label, "data-place": own.place },
      h("div", { class: "line" }, h("span", {}, label), remove),
      contents({ ...field.item, label, heading: field.heading }, own),
      errorLine(own),
    );
  };
  const add = button(`Add a ${field.noun}`, () => slot.append({}), { id: `${slot.id}-add` });
  return fieldset(field, slot, asList(slot.get()).map(item), add);
}

// What was typed for the kinds that were left, so that looking through the list loses nothing.
let setAside = {};

export function forgetOtherKinds() {
  setAside = {};
}

function switchKind(field, slot, kind) {
  const keysOf = (name) =>
    field.variants.find((variant) => variant.kind === name)?.fields.map(({ key }) => key) ?? [];
  const { kind: old, ...present } = slot.table;
  const earlier = Object.entries(setAside[slot.place] ?? {}).filter(
    ([key]) => !keysOf(old).includes(key),
  );
  const all = (setAside[slot.place] = { ...Object.fromEntries(earlier), ...present });
  const isStray = (key) => key in present && !keysOf(old).includes(key);
  const kept = Object.entries(all).filter(([key]) => keysOf(kind).includes(key) || isStray(key));
  slot.set(kind ? { kind, ...Object.fromEntries(kept) } : undefined, { redraw: true });
}

function variants(field, slot) {
  const kindSlot = slot.key("kind");
  const kind = asText(kindSlot.get());
  const variant = field.variants.find((one) => one.kind === kind);
  const choices = field.variants.map((one) => ({ value: one.kind, label: one.label }));
  const chooser = { label: field.choose, help: variant?.help, wide: true };
  const select = h(
    "select",
    tied(chooser, kindSlot),
    options(withHeld([{ value: "", label: field.none }, ...choices], [kind])),
  );
  select.value = kind;
  select.onchange = () => switchKind(field, slot, select.value);
  return [labelled(chooser, kindSlot, select), drawFields(variant?.fields ?? [], slot, ["kind"])];
}

/** A section that asks for something by being there, even when it is empty. */
function switched(field, slot) {
  const chooser = field.fields.find(({ key }) => key === field.switch);
  const others = field.fields.filter((one) => one !== chooser);
  const isThere = slot.get() !== undefined;
  const { place, get } = slot.key(chooser.key);
  const choose = (word) =>
    word ? slot.merge({ [chooser.key]: word }, { redraw: true }) : slot.set(word, { redraw: true });
  const choice = new Slot(place, () => (isThere ? (get() ?? chooser.default) : undefined), choose);
  const kept = new Slot(slot.place, slot.get, (value, how) => slot.set(value ?? {}, how));
  return [
    choiceField({ ...chooser, default: undefined }, choice),
    isThere && drawFields(others, kept, [chooser.key]),
  ];
}

export function section(field, slot) {
  return h(
    "details",
    { class: "section", id: `${slot.id}-section`, "data-place": slot.place, open: field.open },
    h("summary", {}, field.label, h("span", { class: "badge", hidden: true }, "set")),
    errorLine(slot),
    helpLine(slot, field.help),
    (field.switch ? switched : contents)(field, slot),
  );
}
