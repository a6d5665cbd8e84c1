// The drives that no other beats in both of two figures.

import { attempt, onlyLatest, post } from "../api.js";
import { busy, callout, fill, h, options } from "../dom.js";
import { chart } from "./chart.js";
import { openDrive } from "./drive.js";
import { drivesTable } from "./drives.js";
import { keyToMarks } from "./marks.js";

const MOST_SHOWN = 50;

export function tradeoffView({ tradeoffs }) {
  const select = h(
    "select",
    { onchange: () => load() },
    options(tradeoffs.map(({ label, keys }) => ({ value: keys.join(), label }))),
  );
  const output = h("div");
  const nextSignal = onlyLatest();
  let answer;

  async function draw(signal) {
    const keys = select.value.split(",");
    const body = { ...answer.asked, pareto: keys, top: MOST_SHOWN, display: true };
    const { display, non_dominated } = await post("/api/solve", body, signal);
    const front = display.drives;
    const others = answer.display.drives.filter(
      ({ name }) => !front.some((drive) => drive.name === name),
    );
    const cut =
      non_dominated > front.length
        ? ` These are the first ${front.length} of ${non_dominated}.`
        : "";
    const caption =
      front.length > 1
        ? `No other drive beats these in both figures.${cut}`
        : "One drive is the best in both figures.";
    fill(
      output,
      chart(keys, front, others, (drive) => openDrive(answer, drive)),
      front.every(({ verdict }) => verdict.status === "unknown") &&
        callout("note", "All of these have unknown checks. Tick “Strict” for those that have none."),
      drivesTable(answer, display, caption),
      keyToMarks(),
    );
  }

  function load() {
    const signal = nextSignal(answer.signal);
    if (!answer.feasible)
      return fill(
        output,
        h("p", { class: "muted" }, "With no feasible drive there is nothing to trade off."),
      );
    fill(output, h("p", {}, busy("Finding the trade-off")));
    return attempt(
      () => draw(signal),
      (refusal) => fill(output, callout("fail", refusal.message)),
    );
  }

  const show = (latest) => {
    answer = latest;
    load();
  };
  return {
    name: "Trade-off",
    element: h("div", {}, h("label", { class: "inline" }, "Show", select), output),
    show,
  };
}
