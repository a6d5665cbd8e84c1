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

function motion(answer, drive, signal) {
  const element = h("div", { class: "plot" }, busy("Drawing"));
  const draw = async () => {
    const src = URL.createObjectURL(await post("/api/plot", about(answer, drive), signal));
    signal.addEventListener("abort", () => URL.revokeObjectURL(src));
    fill(element, h("img", { src, alt: "Torque, excess work, inertia and speed over one cycle" }));
  };
  attempt(draw, (refusal) => fill(element, callout("fail", refusal.message)));
  return [h("h3", {}, "Motion over one cycle"), element];
}

/** A drive that is not `feasible` is a near miss, shown for the checks that it fails. */
export function openDrive(answer, drive, { feasible = true } = {}) {
  const dialog = byId("drive");
  const signal = nextSignal(answer.signal);
  const caveat = (text) =>
    text.startsWith("Unknown") ? callout("unknown", text) : h("p", {}, text);
  fill(
    dialog,
    h(
      "div",
      { class: "heading" },
      h("h2", { id: "drive-name" }, drive.title, " ", verdictOf(drive), partsOf(drive)),
      button("Close", () => dialog.close()),
    ),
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
    h("h3", {}, "Checks"),
    drive.checks.map(checkLine),
    feasible && drive.is_cyclic && motion(answer, drive, signal),
  );
  dialog.onclose = () => dialog.open || nextSignal();
  dialog.showModal();
  dialog.scrollTop = 0;
}
