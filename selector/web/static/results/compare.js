// Up to three drives side by side.

import { button, fill, h, table } from "../dom.js";
import { openDrive } from "./drive.js";
import { badge, keyToMarks, partsOf, titleOf, useBar, verdictOf } from "./marks.js";

const MOST = 3;
const element = h("div", { class: "compare" });
const counter = h("span");
let chosen = [];
let answer;

const isChosen = (name) => chosen.some((drive) => drive.name === name);

function setBox(box) {
  box.checked = isChosen(box.value);
  box.disabled = !box.checked && chosen.length >= MOST;
  return box;
}

function choose(drives) {
  chosen = drives;
  counter.textContent = chosen.length ? ` (${chosen.length})` : "";
  document.querySelectorAll("input.comparing").forEach(setBox);
  draw();
}

const drop = (name) => choose(chosen.filter((drive) => drive.name !== name));

export function compareBox(drive) {
  const onchange = () => (isChosen(drive.name) ? drop(drive.name) : choose([...chosen, drive]));
  return setBox(
    h("input", {
      type: "checkbox",
      class: "comparing",
      value: drive.name,
      "aria-label": `Compare ${drive.name}`,
      onchange,
    }),
  );
}

/** All that a drive's figures depend on: the objective only orders them. */
function isSameButForRank(one, other) {
  const unranked = ({ task: { select, ...rest }, strict }) =>
    JSON.stringify([rest, { ...select, rank: undefined }, strict]);
  return (
    unranked(one) === unranked(other) &&
    Object.keys(one.files).every((name) => one.files[name] === other.files[name])
  );
}

/** Under a changed task a drive stays only if the new answer lists it, and with its new figures. */
export function carryOver(latest) {
  const holds = answer && isSameButForRank(answer.asked, latest.asked);
  answer = latest;
  choose(
    holds
      ? chosen
      : chosen.flatMap(({ name }) => latest.display.drives.filter((drive) => drive.name === name)),
  );
}

/** A row for each thing that any drive has. `cellsOf` gives a drive's as [key, heading, cell]. */
function rows(cellsOf) {
  const columns = chosen.map(cellsOf);
  const headings = [];
  for (const cells of columns) {
    // What only this drive has goes after the row before it, so that the parts stay in order.
    let place = -1;
    for (const [key, heading] of cells) {
      const known = headings.findIndex(([own]) => own === key);
      if (known < 0) headings.splice(++place, 0, [key, heading]);
      else place = known;
    }
  }
  return headings.map(([key, heading]) => [
    heading,
    ...columns.map((cells) => cells.find(([own]) => own === key)?.[2] ?? "–"),
  ]);
}

function draw() {
  if (!chosen.length)
    return fill(
      element,
      h(
        "p",
        { class: "muted" },
        "Tick up to three drives in the ranking or the trade-off. They stay when the objective changes.",
      ),
    );
  const heading = (drive) => [
    button(drive.title, () => openDrive(answer, drive), { class: "link" }),
    partsOf(drive),
    h(
      "small",
      {},
      button("Remove", () => drop(drive.name), {
        class: "link",
        "aria-label": `Remove ${drive.name}`,
      }),
    ),
  ];
  const body = [
    ...rows(({ figures }) =>
      Object.entries(figures).map(([key, figure]) => [key, titleOf(figure), figure.text]),
    ),
    ...rows(({ order }) => order.rows.slice(0, -1).map(([part, code]) => [part, part, code])),
    ["Checks", ...chosen.map(verdictOf)],
    ...rows(({ checks }) =>
      checks.map((check) => [check.rule, check.title, checkCell(check)]),
    ),
  ];
  return fill(element, table(["Drive", ...chosen.map(heading)], body), keyToMarks());
}

function checkCell(check) {
  const bar = useBar(check);
  return [(check.status !== "pass" || !bar) && badge(check.status), bar];
}

export const compareView = () => ({ name: h("span", {}, "Compare", counter), element, show: draw });
