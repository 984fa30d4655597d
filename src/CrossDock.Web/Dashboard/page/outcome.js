import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count, number } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { card, table } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { OBJECTIVES, valueText } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { isActive, notice, PARTIAL_ADVICE } from "./labels.js";

/** @import { LeftOver, RunDetail } from "./data.d.ts" */

const FEW_ORDERS = 20;
const MOST_ORDERS = 200;
const MOST_LIMITS = 5;

/** What a run's figures leave unsaid: why it has no plan, or what its recommended plan leaves unserved or brings late. */
export function outcomeView() {
  const element = h("div", "grid outcome");
  let shown = "";
  return {
    element,
    /** @param {RunDetail} run */
    show(run) {
      // Drawing it at every poll would take the reader's place in a long list.
      const state = JSON.stringify([
        run.state,
        run.points.length > 0,
        run.error,
        run.bugs,
        run.lateOrders,
        run.unserved,
        run.leftOvers,
        run.missedRequirements,
      ]);
      if (state !== shown) {
        shown = state;
        const errors = [...new Set([run.error, ...run.bugs])].map((error) => error && notice("bad", error));
        fill(element, errors, run.points.length > 0 ? shortfall(run) : !run.error && noPlan(run));
      }
    },
  };
}

/** @param {RunDetail} run */
function shortfall({ unserved, lateOrders }) {
  const units = unserved.reduce((sum, order) => sum + order.quantity, 0);
  const orders = unserved.map(({ site, product, quantity, reason }) => ({ customer: site, product, quantity, blockedBy: [reason] }));
  const title = `The recommended plan leaves ${count(orders.length, "order")} unserved (${count(units, "unit")}).`;
  return [
    orders.length > 0 && h("div", "notice warn", h("p", {}, title), orderList(orders)),
    lateOrders > 0 && notice("warn", `The recommended plan brings ${count(lateOrders, "order")} late. Its report says which, and why.`),
  ];
}

/** @param {RunDetail} run */
function noPlan(run) {
  if (isActive(run)) {
    return card(null, null, h("p", "empty", run.state === "queued" ? "Waiting in the queue." : "Searching for the first valid plan…"));
  }
  const { leftOvers, missedRequirements, settings } = run;
  const when = run.state === "stopped" ? "before the search was stopped" : `in ${number(run.seconds)} s`;
  const missed = missedRequirements.map(({ objective, most, nearest }) => {
    // Rounded up, so that it can be given back as the limit.
    const limit = Math.ceil(100 * nearest - 1e-6) / 100;
    const required = `${OBJECTIVES[objective].label} had to be at most ${valueText(objective, most)}.`;
    return h("p", {}, `${required} The nearest reached is ${valueText(objective, nearest)}: `, h("code", {}, `${objective}<=${limit}`));
  });
  const advice = [
    `Resume the run to search longer${leftOvers.length + missed.length > 0 ? ", or ease these limits" : ""}.`,
    !settings.partial && !settings.algorithm.startsWith("paper-") && ` ${PARTIAL_ADVICE}`,
  ];
  return h(
    "div",
    "notice bad",
    h("p", {}, `No plan was found ${when}. One may still exist.`),
    missed,
    leftOvers.length > 0 && [h("p", {}, `The best attempt left ${count(leftOvers.length, "order")} over:`), ...orderList(leftOvers)],
    h("p", {}, advice),
  );
}

/** @param {LeftOver[]} orders */
function orderList(orders) {
  /** @type {Map<string, number>} */
  const blocked = new Map();
  for (const limit of orders.flatMap((order) => order.blockedBy)) {
    blocked.set(limit, (blocked.get(limit) ?? 0) + 1);
  }
  const commonest = [...blocked].sort((a, b) => b[1] - a[1]).slice(0, MOST_LIMITS);
  const limits = commonest.filter(([, times]) => times > 1).map(([limit, times]) => h("li", {}, `${limit} (${count(times, "order")})`));
  const rows = orders
    .slice(0, MOST_ORDERS)
    .map((order) => [order.product, order.customer, number(order.quantity), order.blockedBy.join("; ")]);
  return [
    table(["Order", "For", "Quantity", "Why"], rows, [0, 1, 3]),
    orders.length > MOST_ORDERS && h("p", {}, `And ${number(orders.length - MOST_ORDERS)} more, which the API lists with the run.`),
    orders.length > FEW_ORDERS && limits.length > 0 && h("div", {}, h("p", {}, "The limits most often in the way:"), h("ul", {}, limits)),
  ];
}
