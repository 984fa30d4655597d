import { COLORS } from "../shared/colors.js";
import { OBJECTIVES, valueText } from "../shared/objectives.js";
import { tip } from "./chart.js";

/**
 * One plan, as the views of a front draw it.
 * @typedef {object} Mark
 * @property {string} title
 * @property {number[]} values in the order of the objectives
 * @property {MarkStyle} style
 * @property {() => void} [pick] called when it is clicked
 */

/**
 * @typedef {object} MarkStyle
 * @property {string} color
 * @property {string} symbol circle, rect, diamond, triangle, star or ring
 * @property {number} [size]
 * @property {boolean} [prominent]
 */

/**
 * What the views of one front share; they draw whatever it holds at the time.
 * @typedef {object} Scene
 * @property {string[]} objectives
 * @property {Mark[]} marks later ones lie on top
 * @property {import("./scale.js").Scale[]} scales
 */

export const MARK_STYLES = {
  plan: { name: "Plan", color: COLORS.blue, symbol: "circle" },
  excluded: { name: "Outside the limits", color: COLORS.faint, symbol: "circle", size: 6 },
  recommended: { name: "Recommended", color: COLORS.orange, symbol: "star", size: 20, prominent: true },
  chosen: { name: "Picked", color: COLORS.ink, symbol: "ring", size: 26, prominent: true },
  compared: { name: "Compared", color: COLORS.purple, symbol: "diamond", size: 17, prominent: true },
};

/** @type {Record<string, string>} */
const PATHS = { star: "path://M50 0L63 35L100 38L71 62L81 100L50 79L19 100L29 62L0 38L37 35Z", ring: "circle" };

/**
 * The tooltip and the click of a mark.
 * @param {Scene} scene
 * @param {Mark} mark
 */
export function markActions(scene, mark) {
  const rows = () => scene.objectives.map((name, axis) => row(name, mark.values[axis]));
  return { tip: () => tip(mark.title, rows()), pick: mark.pick };
}

/**
 * @param {string} objective
 * @param {number} value
 * @returns {[string, string]}
 */
function row(objective, value) {
  return [OBJECTIVES[objective].label, valueText(objective, value)];
}

/**
 * The marks as points. Rings are a series of their own that takes no clicks, which leaves the plans inside them in reach.
 * @param {Scene} scene
 * @param {(unit: number[]) => number[]} place given a mark's position from 0 to 1 on each scale
 */
export function markSeries(scene, place) {
  return [false, true].map((rings) => ({
    type: "scatter",
    silent: rings,
    z: rings ? 6 : 5,
    emphasis: { scale: 1.35 },
    data: scene.marks
      .filter((mark) => (mark.style.symbol === "ring") === rings)
      .map((mark) => ({
        value: place(unitPoint(scene, mark)),
        symbol: PATHS[mark.style.symbol] ?? mark.style.symbol,
        symbolSize: mark.style.size ?? (["triangle", "diamond"].includes(mark.style.symbol) ? 11 : 9),
        itemStyle: paint(mark.style),
        ...markActions(scene, mark),
      })),
  }));
}

/**
 * @param {Scene} scene
 * @param {Mark} mark
 */
export function unitPoint(scene, mark) {
  return mark.values.map((value, axis) => scene.scales[axis].at(value));
}

/** @param {MarkStyle} style */
function paint({ color, symbol, prominent }) {
  if (symbol === "ring") {
    return { color: "transparent", borderColor: color, borderWidth: 2, opacity: 1 };
  }
  return { color, borderColor: prominent ? COLORS.ink : "#fff", borderWidth: 0.8, opacity: prominent ? 1 : 0.8 };
}
