import { dropDown, fill, h } from "../shared/dom.js";
import { number, percent } from "../shared/format.js";
import { card, grid, section, table } from "../shared/layout.js";
import { amountText, clockOf, OBJECTIVES, valueText } from "../shared/objectives.js";
import { money, UNITS } from "../shared/units.js";
import { COST_PARTS } from "./breakdowns.js";
import { mapCard } from "./route-map.js";
import { spanOf } from "./time-axis.js";
import { truckTimeline } from "./timelines.js";
import { unpack } from "./unpack.js";
import { directShare, planName, planOptions, relativeChange } from "./wording.js";

/** @import { OpenPlan, Report } from "./data.d.ts" */
/** @typedef {{ name: string, read: (plan: OpenPlan) => number, text: (value: number) => string, gapText?: (gap: number) => string, judged?: boolean }} Measure */

/**
 * The chosen plan beside another.
 * @param {Report} report
 * @param {import("./choice.js").Choice} choice
 */
export function comparisonSection(report, choice) {
  const options = planOptions(report);
  const first = dropDown("First plan", options, "", (id) => choice.change({ plan: choice.planOf(id) }));
  const second = dropDown("Plan to compare with", [["", "Choose a plan…"], ...options], "", (id) =>
    choice.change({ compared: id === "" ? undefined : choice.planOf(id) }),
  );
  const body = grid("stack");
  let shown = "";

  choice.follow(async () => {
    const { plan, compared } = choice;
    const pair = `${plan.id} ${compared?.id}`;
    if (pair === shown) {
      return;
    }
    shown = pair;
    first.value = String(plan.id);
    const open = compared ? await Promise.all([choice.open(), unpack(report, compared)]) : [];
    const both = open.flatMap((each) => each ?? []);
    if (pair === shown) {
      fill(
        body,
        compared &&
          (both.length === 2
            ? sideBySide([report, report], both)
            : h("p", "card", "Only plans that this page has in full can be compared.")),
      );
    }
  });
  const controls = h("div", "controls", first, h("label", {}, "against", second));
  return section("compare", "Compare two plans", "Their figures, routes and timetables, side by side.", controls, body);
}

/**
 * @param {Report[]} reports each plan's own; they have the same objectives
 * @param {OpenPlan[]} plans
 */
export function sideBySide(reports, plans) {
  const span = spanOf(...plans);
  const [objectives, costs, work] = measuresOf(reports[0], plans);
  const maps = plans.map((plan, side) => mapCard(reports[side], plan, `Routes of ${planName(plan).toLowerCase()}`));
  const timelines = plans.map(
    (plan) => plan.tours.length > 0 && truckTimeline(plan, `Trucks of ${planName(plan).toLowerCase()}`, span),
  );
  return [
    grid(
      "halves",
      card("Objectives and use of trucks", null, differences([...objectives, ...work], plans)),
      card("Cost by part", null, differences(costs, plans)),
    ),
    grid("halves", maps),
    grid("halves", timelines),
  ];
}

/**
 * @param {Report} report
 * @param {OpenPlan[]} plans
 * @returns {Measure[][]}
 */
function measuresOf(report, plans) {
  /** @type {Measure[]} */
  const work = [
    { name: "Trucks", read: (plan) => plan.summary.trucks, text: number },
    { name: "Trips", read: (plan) => plan.summary.trips, text: number },
    { name: `Distance (${UNITS.distance})`, read: (plan) => plan.summary.distance * UNITS.perKilometre, text: number },
    { name: "Hours of duty", read: (plan) => plan.summary.duty / 60, text: number },
    { name: "Truck fill", read: (plan) => plan.summary.fill, text: percent },
    { name: "Goods direct", read: (plan) => directShare(plan.summary), text: percent },
  ];
  return [
    report.objectives.map((name, axis) => ({
      name: OBJECTIVES[name].label,
      read: (plan) => plan.values[axis],
      text: (value) => valueText(name, value),
      gapText: clockOf(name) && ((gap) => amountText(name, gap)),
      judged: true,
    })),
    Object.entries(COST_PARTS)
      .filter(([part]) => part === "distance" || plans.some((plan) => plan.summary.cost[part] > 0))
      .map(([part, name]) => ({ name, read: (plan) => plan.summary.cost[part], text: money, judged: true })),
    work.filter((measure) => measure.name !== "Trucks" || !report.objectives.includes("trucks")),
  ];
}

/**
 * @param {Measure[]} measures
 * @param {OpenPlan[]} plans
 */
function differences(measures, plans) {
  const rows = measures.map(({ name, read, text, gapText, judged }) => {
    const [base, value] = plans.map(read);
    const gap = `${value > base ? "+" : "−"}${(gapText ?? text)(Math.abs(value - base))
      .replace(/^1%/, "1 point")
      .replace("%", " points")}`;
    const share = base > 0 && !gapText && text !== percent && h("span", "ratio", ` (${relativeChange(value, base)})`);
    const change =
      value === base || (text === percent && text(value) === text(base))
        ? "same"
        : h("span", judged ? (value < base ? "better" : "worse") : "", gap, share);
    return [name, text(base), text(value), change];
  });
  return table(["Measure", ...plans.map(planName), "Difference"], rows);
}
