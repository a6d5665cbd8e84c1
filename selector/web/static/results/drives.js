// A table of drives, each of which can be opened or compared.

import { button, h } from "../dom.js";
import { compareBox } from "./compare.js";
import { openDrive } from "./drive.js";
import { partsOf, titleOf, verdictOf } from "./marks.js";

export function drivesTable(answer, { drives, unlisted }, caption) {
  const keys = Object.keys(drives[0].figures).filter((key) => !unlisted.includes(key));
  const heading = (text, kind) => h("th", { scope: "col", class: kind }, text);
  const row = (drive, place) =>
    h(
      "tr",
      {},
      h("td", { class: "place" }, String(place + 1)),
      h(
        "th",
        { scope: "row" },
        button(drive.title, () => openDrive(answer, drive), { class: "link" }),
        partsOf(drive),
      ),
      keys.map((key) =>
        h(
          "td",
          { class: "number", "data-label": titleOf(drive.figures[key]) },
          drive.figures[key].text,
          key === "speed" && h("small", {}, `${drive.figures.ratio.text} %`),
        ),
      ),
      h("td", { "data-label": "Checks" }, verdictOf(drive)),
      h("td", { class: "tick", "data-label": "Compare" }, compareBox(drive)),
    );
  const figures = keys
    .map((key) => drives[0].figures[key])
    .map(({ label, unit }) => heading([label, h("small", {}, unit)], "number"));
  return h(
    "table",
    { class: "drives" },
    h("caption", {}, caption),
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        heading("#"),
        heading("Motor and gearbox"),
        figures,
        heading("Checks"),
        heading("Compare", "tick"),
      ),
    ),
    h("tbody", {}, drives.map(row)),
  );
}
