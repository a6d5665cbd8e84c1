// The marks that go with a drive wherever it shows.

import { h } from "../dom.js";

export const badge = (status, text = status) => h("span", { class: `badge ${status}` }, text);
export const verdictOf = ({ verdict }) =>
  Object.assign(badge(verdict.status, verdict.text), { title: verdict.which });
export const titleOf = ({ label, unit }) => (unit ? `${label}, ${unit}` : label);

/** The ids of the motor and the reducer, and what else the drive has. */
export const partsOf = ({ pair, joints }) =>
  h(
    "small",
    { class: "ids" },
    [pair, ...joints].map((text, place) => [place > 0 && " · ", h("span", {}, text)]),
  );

export function keyToMarks(remarks = []) {
  return h(
    "p",
    { class: "help" },
    "The service factor is the gearbox's rating over its load. A figure with ~ rests on an estimate. ",
    "An unknown check lacks a limit or a figure, so check it by hand. ",
    remarks.join(" "),
  );
}

/** How much of its limit a check uses. */
export function useBar({ utilisation, use, status }) {
  if (utilisation === null) return null;
  const bar = h("span", { class: status });
  bar.style.width = `${Math.max(0, Math.min(100, 100 * utilisation))}%`;
  return h("span", { class: "use" }, h("span", { class: "track" }, bar), use);
}
