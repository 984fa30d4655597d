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
  makespan: { label: "Makespan", best: "Fastest", meaning: "when the last truck is done", kind: "time" },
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
 * @typedef {object} Clock
 * @property {number} offset the minutes from midnight to minute 0
 * @property {(minutes: number) => string} text for minutes from that midnight
 */

/** @type {Clock | undefined} */
let clock;

/**
 * A page about one day calls this before it shows anything, and a makespan then reads as the time of day.
 * @param {Clock} ofTheDay
 */
export function setClock(ofTheDay) {
  clock = ofTheDay;
}

/**
 * Nothing for an objective whose values are no times of day.
 * @param {string} objective
 */
export function clockOf(objective) {
  return objective === "makespan" ? clock : undefined;
}

/**
 * @param {string} objective its name in files, such as workTime
 * @param {number} value
 */
export function valueText(objective, value) {
  const day = clockOf(objective);
  return day ? day.text(value + day.offset) : amountText(objective, value);
}

/**
 * For a difference between two values, which is never a time of day.
 * @param {string} objective
 * @param {number} value
 */
export function amountText(objective, value) {
  return objective === "cost" ? money(value) : OBJECTIVES[objective].kind === "time" ? duration(value) : number(value);
}

/**
 * Such as "makespan 5 h 4 min, cost 841".
 * @param {string[]} objectives
 * @param {number[]} values
 */
export function valuesText(objectives, values) {
  return objectives
    .map((name, axis) => `${OBJECTIVES[name].label.toLowerCase()} ${valueText(name, values[axis])}`)
    .join(", ");
}
