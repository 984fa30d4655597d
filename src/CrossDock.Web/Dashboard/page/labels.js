import { COLORS } from "../../../CrossDock.Reports/Pages/shared/colors.js";
import { h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { ApiError } from "./api.js";

/** @import { Fault, Run } from "./data.d.ts" */

const MOST_FAULTS = 50;

/** @type {Record<string, { name: string, color: string, symbol: string }>} */
const KINDS = {
  nsga2: { name: "NSGA-II", color: COLORS.blue, symbol: "circle" },
  mopso: { name: "MOPSO", color: COLORS.orange, symbol: "triangle" },
  "paper-nsga2": { name: "The paper's NSGA-II", color: COLORS.green, symbol: "rect" },
  "paper-mopso": { name: "The paper's MOPSO", color: COLORS.purple, symbol: "diamond" },
};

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
  const items = faults.slice(0, MOST_FAULTS).map((fault) => h("li", {}, fault.place && h("b", {}, `${fault.place}: `), fault.cause));
  const more = faults.length > MOST_FAULTS && h("li", {}, `and ${faults.length - MOST_FAULTS} more`);
  return h("div", { className: `notice ${tone}`, role: "alert" }, h("p", {}, title), items.length > 0 && h("ul", {}, items, more));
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
