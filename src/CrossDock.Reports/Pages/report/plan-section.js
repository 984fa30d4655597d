import { dropDown, fill, h } from "../shared/dom.js";
import { count, number, percent } from "../shared/format.js";
import { figures, grid, section } from "../shared/layout.js";
import { OBJECTIVES, valueText } from "../shared/objectives.js";
import { distanceText } from "../shared/units.js";
import { costCard, flowCard } from "./breakdowns.js";
import { callsCard } from "./changes.js";
import { costTableCard } from "./cost-table.js";
import { hoursCard } from "./driver-hours.js";
import { fillCard } from "./fill-chart.js";
import { riskCard } from "./risks.js";
import { mapCard } from "./route-map.js";
import { commandFor, sheetLinks } from "./sheet-links.js";
import { stockCard } from "./stock-chart.js";
import { stopsCard } from "./stop-list.js";
import { doorTimelines, truckTimeline } from "./timelines.js";
import { chanceText, distinctions, planName, planOptions } from "./wording.js";

/** @import { OpenPlan, Plan, Report } from "./data.d.ts" */

/**
 * The chosen plan in detail.
 * @param {Report} report
 * @param {import("./choice.js").Choice} choice
 */
export function planSection(report, choice) {
  const title = h("span");
  const chooser = dropDown("Plan to show", planOptions(report), "", (id) => choice.change({ plan: choice.planOf(id) }));
  const body = grid("stack");
  choice.followOpened((open) => {
    const { plan } = choice;
    chooser.value = String(plan.id);
    const tags = report.plans.length > 1 ? distinctions(report, plan) : [];
    fill(
      title,
      `Plan ${plan.id} in detail`,
      tags.map((tag) => h("span", "tag", tag)),
    );
    if (open) {
      fill(
        body,
        sheetLinks(report, plan),
        keyFigures(report, open),
        open.tours.length > 0 ? details(report, open) : costCard(open),
      );
    } else {
      const why = h(
        "p",
        "card",
        "This page has only the values of this plan. For a report that has it in full: ",
        commandFor(plan),
      );
      fill(body, figures(objectiveFigures(report, plan)), why);
    }
  });
  return section("plan", title, null, report.plans.length > 1 && h("div", "controls", chooser), body);
}

/**
 * @param {Report} report
 * @param {OpenPlan} plan
 */
function details(report, plan) {
  const map = mapCard(report, plan, "Routes");
  const stock = stockCard(report, plan);
  return [
    plan.details?.changes && callsCard(planName(plan), plan.details.changes.summary, plan.details.changes.trucks),
    grid("wide-narrow", map, grid("stack", costCard(plan), flowCard(plan))),
    riskCard(report, plan),
    truckTimeline(plan, "Trucks over time"),
    ...doorTimelines(report, plan),
    grid("halves", stock, fillCard(plan)),
    stopsCard(plan),
    hoursCard(plan),
    costTableCard(plan),
  ];
}

/**
 * @param {Report} report
 * @param {Plan} plan
 * @returns {[string, string, string][]}
 */
function objectiveFigures({ objectives }, { values }) {
  return objectives.map((name, axis) => [
    OBJECTIVES[name].label,
    valueText(name, values[axis]),
    OBJECTIVES[name].meaning,
  ]);
}

/**
 * @param {Report} report
 * @param {OpenPlan} plan
 */
function keyFigures(report, plan) {
  const { summary, calendar } = plan;
  const items = objectiveFigures(report, plan);
  if (!report.objectives.includes("trucks")) {
    items.push(["Trucks", number(summary.trucks), `making ${count(summary.trips, "trip")}`]);
  }
  if (summary.trucks > 0) {
    const payload = summary.weightFill ? `, and ${percent(summary.weightFill)} by weight` : "";
    const duty = `${number(summary.duty / 60)} hours of duty`;
    items.push(
      report.objectives.includes("makespan")
        ? ["Starts at", calendar.time(plan.start), `${duty} in all`]
        : ["Done at", calendar.time(plan.end), `from ${calendar.time(plan.start)}; ${duty}`],
      [
        "Distance",
        distanceText(summary.distance, 0),
        `${percent(summary.emptyDistance / (summary.distance || 1))} of it empty`,
      ],
      ["Truck fill", percent(summary.fill), `while driving loaded${payload}`],
    );
  }
  const reliability = plan.details?.reliability;
  if (reliability) {
    items.push([
      "In time",
      chanceText(reliability.stopsInTime),
      `of stops, and ${chanceText(reliability.dutiesInTime)} of duties`,
    ]);
  }
  return figures(items);
}
