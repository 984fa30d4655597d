import { duration, number } from "./format.js";
import { money } from "./units.js";

/**
 * @typedef {object} Objective
 * @property {string} label
 * @property {string} best what to call the plan that is best at it
 * @property {string} meaning
 * @property {"time" | "count" | "amount"} kind
 */

/** @type {Record<string, Objective>} */
export const OBJECTIVES = {
  makespan: { label: "Makespan", best: "Fastest", meaning: "until the last truck is done", kind: "time" },
  cost: { label: "Cost", best: "Cheapest", meaning: "of trucks, handling and docks", kind: "amount" },
  legs: { label: "Legs", best: "Fewest legs", meaning: "moves from site to site", kind: "count" },
  workTime: { label: "Work time", best: "Least work", meaning: "driving and handling", kind: "time" },
  trucks: { label: "Trucks", best: "Fewest trucks", meaning: "in use", kind: "count" },
  tardiness: { label: "Tardiness", best: "Most punctual", meaning: "units × minutes late", kind: "amount" },
  waiting: { label: "Waiting", best: "Least waiting", meaning: "for doors, goods, opening", kind: "time" },
  unserved: { label: "Unserved", best: "Most served", meaning: "units not delivered", kind: "count" },
  changes: { label: "Changes", best: "Least change", meaning: "new lines and legs on the sheets", kind: "count" },
};

/**
 * @param {string} objective its name in files, such as workTime
 * @param {number} value
 */
export function valueText(objective, value) {
  return objective === "cost" ? money(value) : OBJECTIVES[objective].kind === "time" ? duration(value) : number(value);
}

/**
 * Such as "makespan 5 h 4 min, cost 841".
 * @param {string[]} objectives
 * @param {number[]} values
 */
export function valuesText(objectives, values) {
  return objectives.map((name, axis) => `${OBJECTIVES[name].label.toLowerCase()} ${valueText(name, values[axis])}`).join(", ");
}
