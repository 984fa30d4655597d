import { clockLabel, compact, MANY_DAYS } from "../shared/format.js";
import { clockOf, OBJECTIVES } from "../shared/objectives.js";

/**
 * @typedef {object} Scale
 * @property {string} title
 * @property {(value: number) => number} at where a value lies, from 0 to 1
 * @property {{ at: number, label: string }[]} ticks
 */

/** A one-truck plan can take many times as long as the others, which would then be squeezed into a corner. */
const LOGARITHMIC_RATIO = 6;
const MARGIN = 0.06;
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440];

/**
 * The scale on which every view of the front draws one objective.
 * @param {string} objective
 * @param {number[]} values
 * @returns {Scale}
 */
export function scaleOf(objective, values) {
  const { label, kind } = OBJECTIVES[objective];
  const least = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const most = values.reduce((a, b) => Math.max(a, b), least);
  const [unit, unitName] = kind === "time" ? timeUnit(least, most) : [1, ""];
  const logarithmic = kind !== "count" && least > 0 && most / least > LOGARITHMIC_RATIO;
  const warp = logarithmic ? Math.log : (/** @type {number} */ value) => value;
  const span = warp(most) - warp(least);
  const at = (/** @type {number} */ value) =>
    span > 0 ? MARGIN + ((1 - 2 * MARGIN) * (warp(value) - warp(least))) / span : 0.5;
  const round = logarithmic
    ? logTicks(least / unit, most / unit)
    : evenTicks(least / unit, most / unit, kind === "count" ? 1 : 0);
  const clock = most < MANY_DAYS && clockOf(objective);
  const ticks = clock
    ? clockTicks(least, most, clock.offset, logarithmic).map((value) => ({
        at: at(value),
        label: clockLabel(value + clock.offset),
      }))
    : round.map((value) => ({ at: at(value * unit), label: compact(value) }));
  const notes = [clock ? most + clock.offset >= 1440 && "time + days" : unitName, logarithmic && "log scale"].filter(
    Boolean,
  );
  return {
    title: notes.length > 0 ? `${label} (${notes.join(", ")})` : label,
    at,
    ticks: ticks.filter((tick) => tick.at >= 0 && tick.at <= 1),
  };
}

/**
 * The minutes of the plan that are round times of day.
 * @param {number} least
 * @param {number} most
 * @param {number} offset
 * @param {boolean} logarithmic
 */
function clockTicks(least, most, offset, logarithmic) {
  const stepFor = (/** @type {number} */ size) => CLOCK_STEPS.find((step) => step >= size) ?? 2880;
  const roundUp = (/** @type {number} */ value, /** @type {number} */ step) =>
    Math.ceil((value + offset) / step) * step - offset;
  if (most <= least) {
    return [least];
  }
  const step = stepFor((most - least) / 5);
  return Array.from({ length: 7 }, (_, index) => {
    const value = least * (most / least) ** (index / 4);
    return logarithmic ? roundUp(value, stepFor(value / 6)) : roundUp(least, step) + (index - 1) * step;
  });
}

/**
 * @param {number} least in minutes
 * @param {number} most
 * @returns {[minutes: number, name: string]}
 */
function timeUnit(least, most) {
  return least >= MANY_DAYS ? [1440, "days"] : most > 300 ? [60, "hours"] : [1, "minutes"];
}

/**
 * The first of 1, 2, 5, 10, 20 … that is at least so large.
 * @param {number} size
 */
export function roundStep(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}

/**
 * @param {number} least
 * @param {number} most
 * @param {number} smallestStep
 */
function evenTicks(least, most, smallestStep) {
  if (most <= least) {
    return [least];
  }
  const step = Math.max(smallestStep, roundStep((most - least) / 6));
  return Array.from({ length: 9 }, (_, index) => (Math.floor(least / step) + index) * step);
}

/**
 * @param {number} least
 * @param {number} most
 */
function logTicks(least, most) {
  const first = Math.floor(Math.log10(least));
  const powers = Array.from({ length: Math.ceil(Math.log10(most)) - first + 1 }, (_, index) => 10 ** (first + index));
  const factors = most / least > 1000 ? [1] : most / least > 100 ? [1, 3] : [1, 2, 5];
  return powers.flatMap((power) => factors.map((factor) => factor * power));
}
