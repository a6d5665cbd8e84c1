// The trade-off as a scatter chart. Arrow keys move between its points, and Enter opens one.

import { fill, h, placeAfter, svg } from "../dom.js";
import { titleOf } from "./marks.js";

const HEIGHT = 320;
const MARGIN = { left: 66, right: 24, top: 14, bottom: 46 };
const HINT =
  "Point at a drive, or reach it with Tab and the arrow keys. A click or Enter opens it.";

/** Round ticks that enclose the values, and where a value falls between two pixels. */
function axis(values, from, to, wanted) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const span = most - least || Math.abs(most) / 10 || 1;
  const power = 10 ** Math.floor(Math.log10(span / wanted));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= span / wanted);
  const first = Math.floor(Math.max(0, least - span / 25) / step);
  const count = Math.ceil((most + span / 25) / step) - first;
  const ticks = Array.from({ length: count + 1 }, (_, place) =>
    Number(((first + place) * step).toPrecision(10)),
  );
  return { ticks, at: (value) => from + ((value / step - first) / count) * (to - from) };
}

function grid(x, y, width, titles) {
  const [left, right, top, bottom] = [
    MARGIN.left,
    width - MARGIN.right,
    MARGIN.top,
    HEIGHT - MARGIN.bottom,
  ];
  return svg(
    "g",
    { class: "grid", "aria-hidden": "true" },
    x.ticks.map((tick) => [
      svg("path", { d: `M${x.at(tick)} ${top}V${bottom}` }),
      svg("text", { x: x.at(tick), y: bottom + 17 }, String(tick)),
    ]),
    y.ticks.map((tick) => [
      svg("path", { d: `M${left} ${y.at(tick)}H${right}` }),
      svg("text", { x: left - 7, y: y.at(tick) + 4, class: "end" }, String(tick)),
    ]),
    svg("text", { x: (left + right) / 2, y: HEIGHT - 8, class: "title" }, titles[0]),
    svg(
      "text",
      { transform: `translate(14 ${(top + bottom) / 2}) rotate(-90)`, class: "title" },
      titles[1],
    ),
  );
}

function pointsOf(keys, drives, kind) {
  const points = drives.map((drive) => {
    const figures = keys.map((key) => drive.figures[key]);
    const said = figures
      .map(({ label, text, unit }) => `${label.toLowerCase()} ${text} ${unit}`.trim())
      .join(", ");
    const words = `${drive.title} (${drive.name}): ${said}; checks: ${drive.verdict.text}`;
    return { drive, kind, figures, words, x: figures[0].value, y: figures[1].value };
  });
  return points.filter(({ x, y }) => x !== null && y !== null);
}

function legend() {
  const item = (kind, text) =>
    h(
      "span",
      {},
      svg("svg", { width: 14, height: 14, class: kind }, svg("circle", { cx: 7, cy: 7, r: 5 })),
      text,
    );
  return h(
    "div",
    { class: "controls help" },
    item("front", "Not beaten in both"),
    item("other", "Others in the ranking"),
    item("front unknown", "Hollow: has unknown checks"),
  );
}

export function chart(keys, front, others, open) {
  const best = pointsOf(keys, front, "front");
  const points = [...pointsOf(keys, others, "other"), ...best];
  if (!points.length)
    return h("p", { class: "muted" }, "The catalogs lack these figures, so there is no chart.");
  const inOrder = points.toSorted((one, other) => one.x - other.x);
  const readout = h("p", { class: "readout" }, HINT);
  const titles = keys.map((_, place) => {
    const isEstimated = points.some(({ figures }) => figures[place].text.startsWith("~"));
    return titleOf(points[0].figures[place]) + (isEstimated ? " (~ partly estimated)" : "");
  });

  for (const point of points) {
    const say = () => (readout.textContent = point.words);
    const onkeydown = (event) => {
      inOrder[placeAfter(event, inOrder.indexOf(point), points.length)]?.mark.focus();
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      open(point.drive);
    };
    const onfocus = () => {
      for (const { mark } of points) mark.setAttribute("tabindex", mark === point.mark ? 0 : -1);
      say();
    };
    point.mark = svg(
      "g",
      {
        class: `point ${point.kind} ${point.drive.verdict.status}`,
        role: "button",
        "aria-label": point.words,
        tabindex: point === inOrder[0] ? 0 : -1,
      },
      svg("circle", { r: 11, class: "halo" }),
      svg("circle", { r: point.kind === "front" ? 6 : 4.5 }),
    );
    for (const [type, listener] of Object.entries({
      keydown: onkeydown,
      focus: onfocus,
      pointerenter: say,
      click: () => open(point.drive),
    })) {
      point.mark.addEventListener(type, listener);
    }
  }

  const backdrop = svg("g");
  const picture = svg(
    "svg",
    { height: HEIGHT, role: "group", "aria-label": titles.toReversed().join(" against ") },
    backdrop,
    points.map(({ mark }) => mark),
  );
  const figure = h("figure", { class: "chart" }, picture, legend(), readout);
  // Drawn in pixels, so that its letters keep their size on a narrow screen.
  new ResizeObserver(
    ([
      {
        contentRect: { width },
      },
    ]) => {
      if (!width) return;
      const x = axis(
        points.map((point) => point.x),
        MARGIN.left,
        width - MARGIN.right,
        Math.max(3, width / 110),
      );
      const y = axis(
        points.map((point) => point.y),
        HEIGHT - MARGIN.bottom,
        MARGIN.top,
        6,
      );
      const pixel = (point) => `${x.at(point.x)} ${y.at(point.y)}`;
      fill(
        backdrop,
        grid(x, y, width, titles),
        svg("polyline", { points: best.map(pixel).join(" ") }),
      );
      for (const point of points)
        point.mark.setAttribute("transform", `translate(${pixel(point)})`);
    },
  ).observe(figure);
  return figure;
}
