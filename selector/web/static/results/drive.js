// One drive in full: its order codes, its caveats and its checks.

import { attempt, onlyLatest, post } from "../api.js";
import { busy, button, byId, callout, fill, h, table } from "../dom.js";
import { badge, partsOf, useBar, verdictOf } from "./marks.js";
import { about, reportControls } from "./report.js";

const nextSignal = onlyLatest();

function checkLine(check) {
  return h(
    "details",
    { class: "check", open: check.status === "fail" },
    h(
      "summary",
      {},
      badge(check.status),
      h("span", {}, check.title, h("small", {}, check.outcome)),
      useBar(check),
    ),
    h(
      "pre",
      {},
      check.working.map((line) => h("span", {}, line)),
    ),
    h(
      "p",
      { class: "help" },
      `Source: ${check.source}.`,
      check.estimated && ` Rests on estimates: ${check.estimated}.`,
    ),
  );
}

/** It is drawn once it is unfolded. */
function plotOf(answer, drive, { plot, title, caption, open }, signal) {
  const element = h("div", { class: "plot", tabindex: 0, role: "group", "aria-label": title });
  const draw = async () => {
    fill(element, busy("Drawing"));
    const picture = await post("/api/plot", { ...about(answer, drive), plot }, signal);
    const src = URL.createObjectURL(picture);
    signal.addEventListener("abort", () => URL.revokeObjectURL(src));
    fill(element, h("img", { src, alt: title }));
  };
  const refuse = (refusal) => fill(element, callout("fail", refusal.message));
  const ontoggle = () => element.firstChild || attempt(draw, refuse);
  return h(
    "details",
    { class: "figure", open, ontoggle },
    h("summary", {}, title),
    element,
    caption && h("p", { class: "help" }, caption),
  );
}

/** A drive that is not `feasible` is a near miss, shown for the checks that it fails. */
export function openDrive(answer, drive, { feasible = true } = {}) {
  const dialog = byId("drive");
  const signal = nextSignal(answer.signal);
  // The simulation may enlarge the flywheel or reject the drive, so no figure shows before it.
  const simulate = async () => {
    fill(dialog, heading(drive), h("p", {}, busy("Simulating its motion")));
    const { display } = await post("/api/drive", { ...about(answer, drive), display: true }, signal);
    if (display) show(answer, display, true, signal);
    else refuse({ message: "This drive fails when its motion is simulated. Do not order it." });
    dialog.querySelector("button").focus();
  };
  const refuse = ({ message }) => fill(dialog, heading(drive), callout("fail", message));
  if (feasible && drive.to_simulate) attempt(simulate, refuse);
  else show(answer, drive, feasible, signal);
  dialog.onclose = () => {
    if (dialog.open) return;
    nextSignal();
    fill(dialog);
  };
  dialog.showModal();
  dialog.scrollTop = 0;
}

function heading(drive, verdict) {
  return h(
    "div",
    { class: "heading" },
    h("h2", { id: "drive-name" }, drive.title, " ", verdict, partsOf(drive)),
    button("Close", () => byId("drive").close()),
  );
}

function show(answer, drive, feasible, signal) {
  const caveat = (text) =>
    text.startsWith("Unknown") ? callout("unknown", text) : h("p", {}, text);
  fill(
    byId("drive"),
    heading(drive, verdictOf(drive)),
    !feasible &&
      callout(
        "fail",
        "This is not a feasible drive of the task as it stands. Do not order from it.",
      ),
    answer.display.notes.map((note) => callout("unknown", `Note: ${note}`)),
    table(["Part", "Order code", ...drive.order.units], drive.order.rows, { class: "order" }),
    drive.facts.map((text) => h("p", {}, text)),
    drive.caveats.map(caveat),
    feasible && reportControls(answer, drive, "Report on this drive"),
    feasible && drive.plots.map((plot) => plotOf(answer, drive, plot, signal)),
    h("h3", {}, "Checks"),
    drive.checks.map(checkLine),
  );
}
