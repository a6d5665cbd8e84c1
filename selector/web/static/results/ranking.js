// The ranked drives, or why there are none.

import { button, callout, fill, h } from "../dom.js";
import { openDrive } from "./drive.js";
import { drivesTable } from "./drives.js";
import { explainInto } from "./explanation.js";
import { keyToMarks } from "./marks.js";

export function rankingView() {
  const element = h("div");
  const show = (answer) => {
    if (!answer.feasible) return explainInto(element, answer, {}, answer.signal);
    const { advice, order, remarks } = answer.display;
    const opener = (drive) => button("Open it", () => openDrive(answer, drive), { class: "link" });
    const lines = advice.map(({ text, drive }) => h("p", {}, text, drive && [" ", opener(drive)]));
    return fill(
      element,
      lines.length > 0 && callout("note", lines),
      drivesTable(answer, answer.display, `${order}. Open one for its order codes and checks.`),
      keyToMarks(remarks),
    );
  };
  return { name: "Ranking", element, show };
}
