// Fields that hold one value or a short list. The server reads and judges what is typed.

import { h, options } from "../dom.js";
import { errorLine, fieldset, helpLine, labelled, tied } from "./frame.js";
import { asList, taskSlot } from "./slot.js";

const BARE_NUMBER = /^[-+−]?[\d.,\s]+(e[-+]?\d+)?$/i;
const TYPING = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };

export const asText = (value) =>
  typeof value === "object" ? JSON.stringify(value) : String(value ?? "");

/** A number only where that changes no digit: "1.400" is for the server to read. */
export const asValue = (text) =>
  Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;

export function textInput(attributes, value = "") {
  return Object.assign(h("input", { type: "text", ...TYPING, ...attributes }), { value });
}

export function textArea(attributes, value) {
  return Object.assign(h("textarea", { ...TYPING, ...attributes }), { value });
}

export function valueField(field, slot) {
  if (field.units.length) return quantityField(field, slot);
  const list = field.suggestions.length > 0 && `${slot.id}-list`;
  const input = textInput(
    { ...tied(field, slot), placeholder: field.default, list },
    asText(slot.get()),
  );
  input.oninput = () => {
    const text = input.value.trim();
    slot.set(text ? (field.is_number ? asValue(text) : text) : undefined);
  };
  const suggestions =
    list &&
    h(
      "datalist",
      { id: list },
      field.suggestions.map((value) => h("option", { value })),
    );
  return labelled(field, slot, input, suggestions);
}

/** A number and a list of units. A unit typed after the number takes the list's place. */
function quantityField(field, slot) {
  const [usual] = field.units;
  const preset = asText(field.default ?? "").replace(` ${usual}`, "");
  const input = textInput(tied(field, slot));
  const units = field.units.map((unit) => ({ value: unit, label: unit.replace(/2$/, "²") }));
  const select = h("select", { "aria-label": `Unit of ${field.label}` }, options(units));
  if (field.us_unit && taskSlot.table.units === "us") select.value = field.us_unit;
  const adorn = () => {
    select.hidden = Boolean(input.value.trim()) && !BARE_NUMBER.test(input.value.trim());
    if (preset) input.placeholder = select.value === usual ? preset : `${preset} ${usual}`;
  };
  const show = () => {
    const text = asText(slot.get());
    const unit = field.units.find(
      (unit) => text.endsWith(unit) && BARE_NUMBER.test(text.slice(0, -unit.length)),
    );
    input.value = unit ? text.slice(0, -unit.length).trim() : text;
    if (unit || BARE_NUMBER.test(text)) select.value = unit ?? "";
    adorn();
  };
  input.oninput = select.onchange = () => {
    const text = input.value.trim();
    select.value ||= usual;
    slot.set(BARE_NUMBER.test(text) ? `${text} ${select.value}` : text || undefined);
    adorn();
  };
  input.onchange = show;
  show();
  return labelled(field, slot, h("div", { class: "quantity" }, input, select));
}

/** The choices, and any other that the task holds, so that it is seen and kept. */
export function withHeld(choices, held) {
  const others = held.filter((value) => !choices.some((choice) => choice.value === value));
  return [...choices, ...others.map((value) => ({ value, label: value }))];
}

export function choiceField(field, slot) {
  const value = asText(slot.get() ?? field.default);
  const unset = field.default
    ? []
    : [{ value: "", label: field.unset ?? (field.required ? "Choose…" : "As found") }];
  const select = h(
    "select",
    tied(field, slot),
    options(withHeld([...unset, ...field.choices], [value])),
  );
  select.value = value;
  select.onchange = () => slot.set(select.value || undefined, { redraw: field.redraw });
  return labelled(field, slot, select);
}

export function choicesField(field, slot) {
  const written = slot.get() ?? field.default;
  const held = (typeof written === "string" ? written.split(",") : asList(written)).map((word) =>
    asText(word).trim(),
  );
  const write = () => {
    const ticked = [...ticks.querySelectorAll(":checked")].map((box) => box.value);
    // With none ticked, the default must not come back unseen.
    slot.set(ticked.length || field.default ? ticked : undefined);
  };
  const tick = ({ value, label }) =>
    h(
      "label",
      { class: "inline" },
      h("input", { type: "checkbox", value, checked: held.includes(value) }),
      label,
    );
  const ticks = h(
    "div",
    { class: "controls", onchange: write },
    withHeld(field.choices, held).map(tick),
  );
  return fieldset(field, slot, ticks);
}

export function flagField(field, slot) {
  const checked = Boolean(slot.get() ?? field.default);
  const box = h("input", { type: "checkbox", ...tied(field, slot), checked });
  box.onchange = () => slot.set(box.checked === Boolean(field.default) ? undefined : box.checked);
  return h(
    "div",
    { class: "field wide", "data-place": slot.place },
    h("label", { class: "option" }, box, field.label),
    helpLine(slot, field.help),
    errorLine(slot),
  );
}

export function listField(field, slot) {
  const [unit] = field.units;
  const input = textInput(tied(field, slot), asList(slot.get()).map(asText).join("; "));
  const read = (text) =>
    unit && BARE_NUMBER.test(text) ? `${text} ${unit}` : field.is_number ? asValue(text) : text;
  input.oninput = () => {
    const items = input.value
      .split(field.is_number ? /;|,\s/ : ";")
      .map((item) => item.trim())
      .filter(Boolean);
    slot.set(items.length ? items.map(read) : undefined);
  };
  return labelled({ ...field, label: unit ? `${field.label}, ${unit}` : field.label }, slot, input);
}

export function mappingField(field, slot) {
  const lines = Object.entries(slot.table).map(([key, value]) => `${key} = ${asText(value)}`);
  const area = textArea({ ...tied(field, slot), rows: 2 }, lines.join("\n"));
  area.oninput = () => {
    const pairs = area.value
      .split("\n")
      .filter((line) => line.trim())
      .map((line) => line.split("="));
    const entries = pairs.map(([key, ...value]) => [key.trim(), value.join("=").trim()]);
    slot.set(entries.length ? Object.fromEntries(entries) : undefined);
  };
  return labelled({ ...field, wide: true }, slot, area);
}
