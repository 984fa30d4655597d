import { COLORS } from "../shared/colors.js";
import { h } from "../shared/dom.js";
import { number, percent } from "../shared/format.js";
import { card, meter } from "../shared/layout.js";
import { money } from "../shared/units.js";

/** @import { OpenPlan } from "./data.d.ts" */

/** @type {Record<string, string>} */
export const COST_PARTS = {
  distance: "Distance driven",
  legs: "Charges per leg",
  trucks: "Trucks' fixed costs",
  duty: "Hours of duty",
  transfer: "Handling at the dock",
  docks: "Opening docks",
  dropped: "Orders left unserved",
};

/** @type {Record<string, string>} */
const FLOWS = {
  direct: "Direct",
  crossDocked: "Through the dock",
  betweenDocks: "Through several docks",
  onBoard: "Past the dock, kept on board",
  stock: "From the dock's stock",
  trailers: "From inbound trailers",
  returns: "Returns from customers",
};

/** @param {OpenPlan} plan */
export function costCard({ summary }) {
  return breakdown("Cost by part", money, "in all", COST_PARTS, summary.cost, ["distance"]);
}

/** @param {OpenPlan} plan */
export function flowCard({ summary }) {
  return breakdown("How the goods travel", number, "units delivered", FLOWS, summary.flows, ["direct", "crossDocked"]);
}

/**
 * @param {string} title
 * @param {(amount: number) => string} text
 * @param {string} note what follows the total
 * @param {Record<string, string>} names
 * @param {Record<string, number>} amounts
 * @param {string[]} always the parts to show even when they are nothing
 */
function breakdown(title, text, note, names, amounts, always) {
  const total = Object.values(amounts).reduce((sum, amount) => sum + amount, 0);
  const parts = Object.keys(names).filter((part) => amounts[part] > 0 || always.includes(part));
  const rows = parts.map((part) => {
    const share = amounts[part] / (total || 1);
    return h(
      "li",
      {},
      h("span", {}, names[part]),
      h("span", "note", text(amounts[part])),
      h("b", {}, percent(share)),
      meter(share, COLORS.blue),
    );
  });
  return card(title, `${text(total)} ${note}`, h("ul", "breakdown", rows));
}
