// Why nothing fits, or why a part does not, with the fixes that the server has solved.

import { attempt, post } from "../api.js";
import { busy, button, callout, capitalised, fill, h, table } from "../dom.js";
import { showRefusal, updateWithUndo } from "../notice.js";
import { openDrive } from "./drive.js";
import { verdictOf } from "./marks.js";

const remedy = ({ text, count, outcome }) =>
  h("span", {}, h("strong", {}, sentence(text)), count && `: ${count}`, h("small", {}, outcome));

function fixLine(answer, fix) {
  const apply = async () => {
    const { task } = await post(
      "/api/task/change",
      { task: answer.asked.task, set: fix.set },
      answer.signal,
    );
    updateWithUndo({ task, example: "" }, `Applied: ${fix.text}.`);
  };
  return h(
    "li",
    { class: "line" },
    remedy(fix),
    button("Apply", () => attempt(apply, showRefusal), {
      class: "primary",
      "aria-label": `Apply ${fix.text}`,
    }),
  );
}

// A catalog's name, or a δ, keeps its case.
const sentence = (text) => (/^[a-z]+ /.test(text) ? capitalised(text) : text);

function remedies(answer, { fixes, alternatives, no_fix }) {
  if (!fixes.length && !alternatives.length) return h("p", {}, no_fix);
  const others = alternatives.map((other) => h("li", { class: "line" }, remedy(other)));
  return [
    h("h3", {}, "What would work"),
    h(
      "ul",
      { class: "fixes" },
      others,
      fixes.map((fix) => fixLine(answer, fix)),
    ),
  ];
}

function funnel(rows) {
  return h(
    "details",
    { class: "figure" },
    h("summary", {}, "Where the candidates were lost"),
    table(["Check, applied in turn", "Removed", "Left"], rows, { class: "funnel" }),
  );
}

const paragraphs = (texts) => texts.map((text) => h("p", {}, text));

/** The reasons come first, since the search for fixes takes longer. */
export function explainInto(element, answer, parts, signal, onRefusal) {
  const ask = (fixes) =>
    post("/api/explain", { ...answer.asked, ...parts, fixes, display: true }, signal);
  const explain = async () => {
    fill(element, h("p", {}, busy("Looking for the reasons")));
    const { feasible, named, display } = await ask(false);
    const { drive } = display;
    const open = () => openDrive(answer, drive, { feasible });
    const reasons = h("div", {}, paragraphs(display.reasons));
    const rest = h("div", {}, !feasible && h("p", {}, busy("Looking for fixes")));
    fill(
      element,
      h("h3", {}, Object.keys(named).length ? display.verdict : "Why nothing fits"),
      reasons,
      drive &&
        h(
          "p",
          {},
          button(`Checks of ${drive.pair}`, open, { class: "link" }),
          " ",
          verdictOf(drive),
        ),
      rest,
    );
    if (feasible) return;
    const whole = (await ask(true)).display;
    fill(reasons, paragraphs(whole.reasons));
    fill(rest, remedies(answer, whole), whole.funnel.length > 0 && funnel(whole.funnel));
  };
  return attempt(explain, (refusal) =>
    fill(element, !onRefusal?.(refusal) && callout("fail", refusal.message)),
  );
}
