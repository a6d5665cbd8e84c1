// The task's form, drawn from the server's description of it.

import { byId, fill, h } from "../dom.js";
import { state, subscribe } from "../store.js";
import { drawField, forgetOtherKinds, section, strayKeys } from "./groups.js";
import { knowPractices } from "./practice.js";
import { taskSlot } from "./slot.js";

/** Whatever was unfolded stays so, as does a folded section, and the focus stays where it was. */
function draw(fields, isAnotherTask) {
  const form = byId("task");
  const folds = isAnotherTask ? [] : [...form.querySelectorAll("details")];
  const focused = form.contains(document.activeElement) && document.activeElement;
  const nearby = focused && focused.closest("details.section")?.id;
  const part = (field) =>
    (field.fields || field.variants ? section : drawField)(field, taskSlot.key(field.key));
  const more = fields.filter((field) => field.more);
  const isSet = more.some(({ key }) => key in taskSlot.table);
  fill(
    form,
    fields.filter((field) => !field.more).map(part),
    h(
      "details",
      { class: "more rest", id: "more-sections", open: isSet },
      h("summary", {}, "More: surroundings, forces, flywheel…"),
      more.map(part),
    ),
    strayKeys(
      taskSlot,
      fields.map(({ key }) => key),
    ),
  );
  for (const { id, open, classList } of folds)
    if (open || classList.contains("section")) byId(id)?.toggleAttribute("open", open);
  if (focused)
    (byId(focused.id) ?? byId(nearby)?.firstChild ?? form).focus({ preventScroll: true });
}

/** A folded section says whether anything in it is set. */
function markSections(fields) {
  for (const { key, fields: inner = [], switch: asks } of fields) {
    const slot = taskSlot.key(key);
    const badge = byId(`${slot.id}-section`)?.querySelector(".badge");
    const isShown = (name) => !inner.some((field) => field.key === name && field.type === "hidden");
    if (badge) badge.hidden = !(asks ? slot.get() : Object.keys(slot.table).some(isShown));
  }
}

export function startForm(form) {
  const { fields } = form;
  knowPractices(form);
  let fileName;
  subscribe(({ redraw }) => {
    const isAnotherTask = fileName !== state.fileName;
    fileName = state.fileName;
    if (isAnotherTask) forgetOtherKinds();
    if (redraw) draw(fields, isAnotherTask);
    markSections(fields);
  });
}
