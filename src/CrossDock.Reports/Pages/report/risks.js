import { h } from "../shared/dom.js";
import { card } from "../shared/layout.js";
import { longTable } from "./long-table.js";
import { chanceText, goodsText, siteText } from "./wording.js";

/** @import { OpenPlan, Report, Risk } from "./data.d.ts" */

/**
 * How the plan fares on random days, what its reserve costs, and what is at risk all the same.
 * @param {Report} report
 * @param {OpenPlan} plan
 */
export function riskCard(report, plan) {
  const title = "Chance of being in time";
  const reliability = plan.details?.reliability;
  if (!reliability) {
    const command = h("code", {}, `crossdock simulate INSTANCE front.json --plan ${plan.id}`);
    return (
      report.spread > 0 &&
      card(title, h("span", {}, "To be written quickly, this page has it only for some plans. For this one: ", command))
    );
  }

  const headings = ["In time", "Truck", "Where", "Ends", "Latest", "Orders", "Why"];
  const rule = `These are planned in time, but are in time on fewer than ${chanceText(report.safe)} of the days. The timetable marks them.`;
  return card(
    title,
    null,
    h(
      "p",
      "risks",
      `${reliability.summary} All of it is in time on ${chanceText(reliability.daysInTime)} of the days.`,
    ),
    reliability.reserve && h("p", "risks", reliability.reserve),
    plan.risks.length > 0 && [
      h("p", "note", rule),
      h(
        "div",
        "at-risk",
        longTable(headings, plan.risks, (risk) => cells(plan, risk), [1, 2, 5, 6]),
      ),
    ],
  );
}

/**
 * @param {OpenPlan} plan
 * @param {Risk} risk
 */
function cells({ calendar }, { tour, visit, isDuty, deadline, chance, reason }) {
  return [
    h("b", "worse", chanceText(chance)),
    tour.name,
    isDuty ? "end of duty" : siteText(visit.site),
    calendar.time(visit.depart),
    calendar.time(deadline),
    !isDuty && goodsText(visit, 40),
    reason,
  ];
}
