import { COLORS } from "../../../CrossDock.Reports/Pages/shared/colors.js";
import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { OBJECTIVES, valueText } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { ApiError } from "./api.js";
import { placeOnForm, plainWords } from "./form-words.js";

/** @import { DayVersion, Fault, Run } from "./data.d.ts" */

/** @type {Record<string, { name: string, color: string, symbol: string }>} */
const KINDS = {
  nsga2: { name: "NSGA-II", color: COLORS.blue, symbol: "circle" },
  mopso: { name: "MOPSO", color: COLORS.orange, symbol: "triangle" },
  "paper-nsga2": { name: "The paper's NSGA-II", color: COLORS.green, symbol: "rect" },
  "paper-mopso": { name: "The paper's MOPSO", color: COLORS.purple, symbol: "diamond" },
};

const MOMENT = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });

const DATE = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  year: "numeric",
  timeZone: "UTC",
});

/** How each kind of version came about. */
export const KIND_NAMES = { solve: "Planned", choice: "Chosen", edit: "Edited", replan: "Re-planned" };

export const PARTIAL_ADVICE =
  "“Serve the most if not all fits” plans what can be served, and lists the rest with reasons.";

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

/** @param {string} date such as 2027-03-15 */
export function dateText(date) {
  return DATE.format(new Date(date));
}

/** @param {string} state of a run or a member, which gives the colour */
export function badge(state, text = state) {
  return h("span", `badge ${state.toLowerCase()}`, text);
}

/** @param {Run} run */
export function runBadge(run) {
  return isActive(run) || run.metrics || run.state === "failed" ? badge(run.state) : badge("failed", "no plan");
}

/**
 * A re-plan that finds no plan within a required limit gives the nearest.
 * @param {DayVersion} version
 */
export function missedLimits({ required, values }) {
  return required
    .filter(({ objective, most }) => values[objective] > most + 0.005)
    .map(
      ({ objective: name, most }) =>
        `${OBJECTIVES[name].label} is ${valueText(name, values[name])}, and had to be at most ${valueText(name, most)}.`,
    );
}

/**
 * @param {"bad" | "warn"} tone
 * @param {string} title
 * @param {Fault[]} faults
 */
export function notice(tone, title, faults = []) {
  const items = faults.map((fault) =>
    h("li", {}, fault.place && h("b", {}, `${fault.place}: `), plainWords(fault.cause)),
  );
  return h(
    "div",
    { className: `notice ${tone}`, role: "alert" },
    h("p", {}, title),
    items.length > 0 && h("ul", { tabIndex: 0 }, items),
  );
}

/** @param {import("./data.d.ts").Assumption[]} assumptions what the files left out, and their reader filled in */
export function assumed(assumptions) {
  const items = assumptions.map(({ text, change }) => h("li", {}, text, h("span", "note", `; ${plainWords(change)}.`)));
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
 * @param {HTMLElement} [form] whose words name the places of the faults
 */
export function failure(what, error, form) {
  const { message, faults, status } = error instanceof ApiError ? error : new ApiError(0, String(error));
  const worded = faults.map(({ place, cause }) => ({ place: form ? placeOnForm(place, form) : place, cause }));

  // For bad input, the message is only the faults over again.
  return notice("bad", status === 400 && faults.length > 0 ? `${what}.` : `${what}: ${plainWords(message)}`, worded);
}
