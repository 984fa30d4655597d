import { button, fill, h } from "../shared/dom.js";
import { number, percent } from "../shared/format.js";
import { table } from "../shared/layout.js";
import { OBJECTIVES, valueText } from "../shared/objectives.js";
import { UNITS } from "../shared/units.js";
import { chanceText, directShare, distinctions } from "./wording.js";

/** @import { Plan, Report } from "./data.d.ts" */
/** @typedef {{ title: string, read: (plan: Plan) => number, text: (value: number) => string }} Column Infinity is unknown */

/**
 * The plans within the limits as a sortable table: the way to a plan without a mouse or a chart.
 * @param {Report} report
 * @param {import("./choice.js").Choice} choice
 */
export function planTable(report, choice) {
  const columns = columnsOf(report);
  const holder = h("div");
  const details = h("details", { className: "card", ontoggle: show }, h("summary", {}, "The plans as a table"), holder);
  let order = columns[0];

  function show() {
    if (!details.open) {
      return;
    }
    const sortBy = (/** @type {Column} */ column) => () => {
      order = column;
      show();
    };
    const headings = columns.map((column) =>
      button(column.title + (column === order ? " ▲" : ""), sortBy(column), "link"),
    );
    const plans = report.plans.filter((plan) => choice.allows(plan)).sort((a, b) => order.read(a) - order.read(b) || 0);
    const rows = plans.map((plan) => [
      button(`Plan ${plan.id}`, () => choice.change({ plan }), "link"),
      ...columns.map((column) => (column.read(plan) === Infinity ? "" : column.text(column.read(plan)))),
      [...distinctions(report, plan), ...(plan.details ? [] : ["values only"])].join(" · "),
    ]);
    const scrolled = holder.firstElementChild?.scrollTop ?? 0;
    const focused = [...holder.querySelectorAll("button")].find((each) => each === document.activeElement)?.textContent;
    fill(holder, table(["Plan", ...headings, "Note"], rows, [0, columns.length + 1]));
    holder.querySelectorAll("tbody tr")[plans.indexOf(choice.plan)]?.classList.add("chosen");
    holder.firstElementChild?.scrollTo({ top: scrolled });
    [...holder.querySelectorAll("button")]
      .find((each) => focused && each.textContent?.replace(" ▲", "") === focused)
      ?.focus({ preventScroll: true });
  }

  choice.follow(show);
  return details;
}

/**
 * @param {Report} report
 * @returns {Column[]}
 */
function columnsOf(report) {
  /** @type {Column[]} */
  const others = [
    { title: "Trucks", read: (plan) => plan.details?.summary.trucks ?? Infinity, text: number },
    {
      title: UNITS.distance,
      read: (plan) => plan.details?.summary.distance ?? Infinity,
      text: (value) => number(value * UNITS.perKilometre, 0),
    },
    { title: "Direct", read: (plan) => (plan.details ? directShare(plan.details.summary) : Infinity), text: percent },
  ];
  if (report.spread > 0) {
    others.push({
      title: "Stops in time",
      read: (plan) => plan.details?.reliability?.stopsInTime ?? Infinity,
      text: chanceText,
    });
  }
  /** @type {Column[]} */
  const objectives = report.objectives.map((name, axis) => ({
    title: OBJECTIVES[name].label,
    read: (plan) => plan.values[axis],
    text: (value) => valueText(name, value),
  }));
  return [...objectives, ...others.filter((other) => objectives.every((column) => column.title !== other.title))];
}
