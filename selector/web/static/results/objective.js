// What "best" means, and the units of the answer. Both are keys of the task, and saved with it.

import { byId, fill, options } from "../dom.js";
import { asList, taskSlot } from "../form/slot.js";
import { withHeld } from "../form/values.js";
import { state, subscribe, update } from "../store.js";

export function startObjective({ objectives, default_rank, fields }) {
  const [select, strict] = [byId("objective"), byId("strict")];
  const slot = taskSlot.key("select").key("rank");
  const choices = objectives.map(({ label, rank }) => ({ value: rank.join(", "), label }));
  select.onchange = () => slot.set(select.value.split(", "));
  const [units, unitsSlot] = [byId("units"), taskSlot.key("units")];
  const systems = fields.find(({ key }) => key === "units");
  fill(units, options(systems.choices));
  units.onchange = () =>
    unitsSlot.set(units.value === systems.default ? undefined : units.value, { redraw: true });
  strict.onchange = () => update({ strict: strict.checked });
  subscribe(() => {
    // The first key names the objective, and the others only break its ties.
    const [first] = asList(slot.get() ?? default_rank).join().split(",");
    const held = objectives.find(({ rank }) => rank[0] === first.trim())?.rank.join(", ") ?? first;
    if (select.value !== held) fill(select, options(withHeld(choices, [held])));
    select.value = held;
    units.value = String(unitsSlot.get() ?? systems.default).toLowerCase();
    strict.checked = state.strict;
  });
}
