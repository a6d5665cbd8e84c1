// Solving the task whenever it changes. An answer stays usable only while the task is the same.

import { attempt, onlyLatest, post } from "../api.js";
import { busy, button, byId, callout, fill, h } from "../dom.js";
import { clearErrors, showError } from "../form/errors.js";
import { question, subscribe } from "../store.js";
import { carryOver, compareView } from "./compare.js";
import { rankingView } from "./ranking.js";
import { reportControls } from "./report.js";
import { startTabs } from "./tabs.js";
import { tradeoffView } from "./tradeoff.js";
import { whyNotView } from "./why-not.js";

const TYPING_PAUSE_MS = 250;

function showFaults({ faults }) {
  clearErrors();
  const line = ({ text, label, go }) =>
    h("p", {}, go && [button(label, go, { class: "link" }), ": "], text);
  fill(
    byId("fault"),
    callout("fail", h("h2", {}, "The task cannot be solved yet"), faults.map(showError).map(line)),
  );
  fill(byId("activity"));
  byId("glance").textContent = "The task cannot be solved yet";
  byId("answer").hidden = true;
}

function showAnswer(answer) {
  const { feasible, display } = answer;
  clearErrors();
  fill(byId("fault"));
  fill(byId("activity"));
  byId("count").textContent = byId("glance").textContent = display.count;
  byId("load").textContent = display.load;
  fill(
    byId("notes"),
    display.notes.map((note) => callout("unknown", `Note: ${note}`)),
  );
  fill(byId("report"), feasible > 0 && reportControls(answer, null, "Download report"));
  Object.assign(byId("answer"), { hidden: false, inert: false });
}

export function startResults(form) {
  const showViews = startTabs([rankingView(), tradeoffView(form), compareView(), whyNotView(form)]);
  const nextSignal = onlyLatest();
  let timer;

  async function solve(signal) {
    const asked = question();
    const answer = {
      ...(await post("/api/solve", { ...asked, display: true }, signal)),
      asked,
      signal,
    };
    carryOver(answer);
    showAnswer(answer);
    showViews(answer);
  }

  subscribe(({ redraw }) => {
    const signal = nextSignal();
    if (byId("answer").contains(document.activeElement)) byId("results").focus();
    byId("answer").inert = true;
    byId("glance").textContent = "Solving…";
    fill(byId("activity"), busy("Solving"));
    clearTimeout(timer);
    timer = setTimeout(
      () => attempt(() => solve(signal), showFaults),
      redraw ? 0 : TYPING_PAUSE_MS,
    );
  });
}
