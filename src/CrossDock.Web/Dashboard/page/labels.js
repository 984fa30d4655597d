import { COLORS } from "../../../CrossDock.Reports/Pages/shared/colors.js";
import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { ApiError } from "./api.js";

/** @import { Fault, Run } from "./data.d.ts" */

/** @type {Record<string, { name: string, color: string, symbol: string }>} */
const KINDS = {
  nsga2: { name: "NSGA-II", color: COLORS.blue, symbol: "circle" },
  mopso: { name: "MOPSO", color: COLORS.orange, symbol: "triangle" },
  "paper-nsga2": { name: "The paper's NSGA-II", color: COLORS.green, symbol: "rect" },
  "paper-mopso": { name: "The paper's MOPSO", color: COLORS.purple, symbol: "diamond" },
};

const MOMENT = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });

export const PARTIAL_ADVICE = "“Serve the most if not all fits” plans what can be served, and lists the rest with reasons.";

export const START_PLAN = { name: "A plan that the run started from", color: COLORS.muted, symbol: "rect" };

/**
 * How an island's kind is named and drawn.
 * @param {string} algorithm empty until the island has reported
 */
export function kindOf(algorithm) {
  return KINDS[algorithm] ?? { name: algorithm || "no epoch yet", color: COLORS.grey, symbol: "circle" };
}

/** @param {Run} run */
export function isActive(run) {
  return run.state === "queued" || run.state === "running";
}

/** @param {string} moment as the API writes it */
export function when(moment) {
  return MOMENT.format(new Date(moment));
}

/** @param {string} state of a run or a member */
export function badge(state) {
  return h("span", `badge ${state.toLowerCase()}`, state);
}

/**
 * @param {"bad" | "warn"} tone
 * @param {string} title
 * @param {Fault[]} faults
 */
export function notice(tone, title, faults = []) {
  const items = faults.map((fault) => h("li", {}, fault.place && h("b", {}, `${fault.place}: `), fault.cause));
  return h("div", { className: `notice ${tone}`, role: "alert" }, h("p", {}, title), items.length > 0 && h("ul", { tabIndex: 0 }, items));
}

/** @param {import("./data.d.ts").Assumption[]} assumptions what the files left out, and their reader filled in */
export function assumed(assumptions) {
  const items = assumptions.map(({ text, change }) =>
    h("li", {}, text, h("span", "note", `; ${change.replace("--day", "the form's day")}.`)),
  );
  return items.length > 0 && h("div", "notice assumed", h("p", {}, h("b", {}, "Assumed")), h("ul", {}, items));
}

/**
 * Puts what was refused before the reader's eyes, wherever the button was.
 * @param {HTMLElement} outcome
 * @param {(import("../../../CrossDock.Reports/Pages/shared/dom.js").Child)[]} content
 */
export function showFirst(outcome, ...content) {
  fill(outcome, content);
  outcome.scrollIntoView();
}

/**
 * @param {string} what failed, such as "The run was not started"
 * @param {unknown} error
 */
export function failure(what, error) {
  const { message, faults, status } = error instanceof ApiError ? error : new ApiError(0, String(error));

  // For bad input, the message is only the faults over again.
  return notice("bad", status === 400 && faults.length > 0 ? `${what}.` : `${what}: ${message}`, faults);
}
