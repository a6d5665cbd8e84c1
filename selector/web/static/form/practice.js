// What the task's practice changes in the form: the defaults, and the catalogs that are searched.

import { taskSlot } from "./slot.js";

let practices;

export function knowPractices(form) {
  practices = form.practices;
}

/** The practice's entry for a task with or without an engine and geared motors. */
function inForce() {
  const practice = String(taskSlot.table.practice ?? "classic").toLowerCase();
  const has = { engine: taskSlot.table.engine, gearmotors: taskSlot.key("select").table.gearmotors };
  return practices.find(
    (one) =>
      one.practice === practice &&
      Object.entries(has).every(([key, value]) => one[key] === Boolean(value)),
  );
}

export const isSearched = (catalog) => catalog.practices?.includes(inForce()?.practice);

export function withDefault(field, slot) {
  const defaults = inForce()?.defaults ?? {};
  return slot.place in defaults ? { ...field, default: defaults[slot.place] } : field;
}
