import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count, number } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { table } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { clockOf, OBJECTIVES, valueText } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { typedClock } from "./clock.js";
import { isActive, notice, PARTIAL_ADVICE } from "./labels.js";

/** @import { LeftOver, RunDetail } from "./data.d.ts" */

const FEW_ORDERS = 20;
const MOST_ORDERS = 200;
const MOST_LIMITS = 5;

/**
 * How a reason words each limit that it would ease, and that limit's name without the value that one order needs.
 * @type {[RegExp, string][]}
 */
const LIMITS = [
  [/the shift of ("[^"]*") ended/g, "the shift of $1"],
  [/("[^"]*") had a (\w+) of/g, "the $2 of $1"],
  [/("[^"]*") closed at/g, "the closing time of $1"],
  [/the required (\w+) were/g, "the required $1"],
  [/one more ("[^"]*")/g, "the number of $1"],
  [/("[^"]*") had one more door/g, "the doors of $1"],
  [/had the skill ("[^"]*")/g, "the skill $1"],
];

/** Why a run has failed, or has ended without a plan. */
export function noPlanView() {
  const element = h("div", "grid outcome");
  let shown = "";
  return {
    element,
    /** @param {RunDetail} run */
    show(run) {
      // Drawing it at every poll would take the reader's place in a long list.
      const state = JSON.stringify([
        run.state,
        run.metrics === null,
        run.error,
        run.bugs,
        run.leftOvers,
        run.missedRequirements,
      ]);
      if (state !== shown) {
        shown = state;
        const errors = [...new Set([run.error, ...run.bugs])].map((error) => error && notice("bad", error));
        fill(element, errors, !isActive(run) && !run.metrics && !run.error && noPlan(run));
      }
    },
  };
}

/** @param {RunDetail} run */
function noPlan(run) {
  const { leftOvers, missedRequirements, settings } = run;
  const when = run.state === "stopped" ? "before the search was stopped" : `in ${number(run.seconds)} s`;
  const missed = missedRequirements.map(({ objective, most, nearest }) => {
    // Rounded up, so that it can be given back as the limit.
    const clock = clockOf(objective);
    const limit = clock ? typedClock(Math.ceil(nearest + clock.offset - 1e-6)) : Math.ceil(100 * nearest - 1e-6) / 100;
    const required = `${OBJECTIVES[objective].label} had to be at most ${valueText(objective, most)}.`;
    return h(
      "p",
      {},
      `${required} The nearest reached is ${valueText(objective, nearest)}: `,
      h("code", {}, `${objective}<=${limit}`),
    );
  });
  const advice = [
    `Resume the run to search longer${leftOvers.length + missed.length > 0 ? ", or ease these limits" : ""}.`,
    !settings.partial && !settings.replan && !settings.algorithm.startsWith("paper-") && ` ${PARTIAL_ADVICE}`,
  ];
  return h(
    "div",
    "notice bad",
    h("p", {}, `No plan was found ${when}. One may still exist.`),
    missed,
    leftOvers.length > 0 && [
      h("p", {}, `The best attempt left ${count(leftOvers.length, "order")} over:`),
      ...orderList(leftOvers),
    ],
    h("p", {}, advice),
  );
}

/** @param {string} reason */
function limitsIn(reason) {
  const limits = LIMITS.flatMap(([wording, name]) =>
    (reason.match(wording) ?? []).map((words) => words.replace(wording, name)),
  );
  return limits.length > 0 ? limits : [reason];
}

/** @param {LeftOver[]} orders */
function orderList(orders) {
  /** @type {Map<string, number>} */
  const blocked = new Map();
  for (const limit of orders.flatMap((order) => [...new Set(order.blockedBy.flatMap(limitsIn))])) {
    blocked.set(limit, (blocked.get(limit) ?? 0) + 1);
  }
  const commonest = [...blocked].sort((a, b) => b[1] - a[1]).slice(0, MOST_LIMITS);
  const limits = commonest
    .filter(([, times]) => times > 1)
    .map(([limit, times]) => h("li", {}, `${limit} (${count(times, "order")})`));
  const rows = orders
    .slice(0, MOST_ORDERS)
    .map((order) => [order.product, order.customer, number(order.quantity), order.blockedBy.join("; ")]);
  return [
    table(["Order", "For", "Quantity", "Why"], rows, [0, 1, 3]),
    orders.length > MOST_ORDERS &&
      h("p", {}, `And ${number(orders.length - MOST_ORDERS)} more, which the API lists with the run.`),
    orders.length > FEW_ORDERS &&
      limits.length > 0 &&
      h("div", {}, h("p", {}, "The limits most often in the way:"), h("ul", {}, limits)),
  ];
}
