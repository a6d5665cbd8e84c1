// The ranked drives, or why there are none.

import { button, callout, fill, h } from "../dom.js";
import { openDrive } from "./drive.js";
import { drivesTable } from "./drives.js";
import { explainInto } from "./explanation.js";
import { keyToMarks } from "./marks.js";

const LINK = { class: "link" };

export function rankingView() {
  const element = h("div");
  const show = (answer) => {
    if (!answer.feasible) return explainInto(element, answer, {}, answer.signal);
    const { advice, best_checked: checked, order, remarks } = answer.display;
    const open = () => openDrive(answer, checked);
    const lines = advice.map((text) =>
      h(
        "p",
        {},
        text,
        checked && text.includes("no unknown check") && [" ", button("Open it", open, LINK)],
      ),
    );
    return fill(
      element,
      lines.length > 0 && callout("note", lines),
      drivesTable(answer, answer.display, `${order}. Open one for its order codes and checks.`),
      keyToMarks(remarks),
    );
  };
  return { name: "Ranking", element, show };
}
