import { h } from "../shared/dom.js";
import { count } from "../shared/format.js";
import { card, table } from "../shared/layout.js";

/**
 * @typedef {object} Digest what a plan of a re-planned day changes
 * @property {number} plan
 * @property {string} summary
 * @property {{ truck: string, lines: string[] }[]} trucks
 */

/**
 * Whom to ring, and what to say.
 * @param {string} name of the plan
 * @param {string} summary
 * @param {Digest["trucks"]} trucks
 */
export function callsCard(name, summary, trucks) {
  const rows = trucks.map(({ truck, lines }) => [
    h("b", {}, truck),
    h("div", {}, ...lines.map((line) => h("p", {}, line))),
  ]);
  const title = `${name} changes ${rows.length > 0 ? `the day of ${count(rows.length, "truck")}` : "no truck's day"}`;
  const element = card(title, summary, rows.length > 0 && table(["Truck", "What to tell the driver"], rows, [0, 1]));
  element.classList.add("calls");
  return element;
}
