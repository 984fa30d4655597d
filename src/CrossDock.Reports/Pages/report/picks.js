import { h } from "../shared/dom.js";
import { count, percent } from "../shared/format.js";
import { card, section } from "../shared/layout.js";
import { OBJECTIVES, valuesText, valueText } from "../shared/objectives.js";
import { directShare, distinctions, valueChange } from "./wording.js";

/** @import { Plan, Report } from "./data.d.ts" */
/** @import { Choice } from "./choice.js" */

/**
 * The answer in brief: the recommended plan, and the best for each objective beside it.
 * @param {Report} report
 * @param {Choice} choice
 */
export function picksSection(report, choice) {
  const { recommended } = choice;
  const does = work(recommended);
  if (report.plans.length === 1) {
    const values = valuesText(report.objectives, recommended.values);
    const why =
      report.objectives.length === 1
        ? "With one objective there is nothing to trade off."
        : "The front holds just this one plan.";
    return section("summary", `The best plan found: ${values}`, `${does}${why}`, assumptionsCard(report));
  }

  const picks = [...new Set([recommended, ...report.bests.map((id) => choice.planOf(id))])];
  const buttons = picks.map((plan) => pickButton(report, choice, plan));
  const row = h("div", "picks", buttons);
  choice.follow(() => {
    for (const [index, plan] of picks.entries()) {
      buttons[index].ariaPressed = String(plan === choice.plan);
    }
  });
  const among = `among ${count(report.plans.length, "plan")}, none of which beats another on everything`;
  const why = report.isCompromise ? rule(report) : "was chosen";
  const lead = `It ${why} ${among}. ${does}The cards compare the best plan for each objective with it.`;
  return section(
    "summary",
    `Plan ${recommended.id} is recommended`,
    lead,
    row,
    coverage(report),
    assumptionsCard(report),
  );
}

/** @param {Report} report */
function assumptionsCard({ assumptions }) {
  const lines = assumptions.map(({ text, change }) => h("li", {}, text, h("span", "note", `; ${change}`)));
  return lines.length > 0 && card("Assumed, as the input does not say", null, h("ul", "assumptions", lines));
}

/** @param {Report} report */
function rule({ objectives }) {
  if (objectives.includes("changes")) {
    return "changes no more than pays";
  }
  if (!objectives.includes("cost")) {
    return objectives.includes("unserved") ? "serves the most" : "is the most even compromise";
  }
  if (objectives.includes("makespan")) {
    return "is the best value, at 1% of cost for about 5% of makespan,";
  }
  return objectives.includes("tardiness") ? "is the best value, with cost far above tardiness," : "is the cheapest";
}

/** @param {Plan} plan */
function work({ details }) {
  if (!details) {
    return "";
  }
  const { trucks, trips } = details.summary;
  const ships = `ships ${percent(directShare(details.summary))} of the goods direct`;
  const inTime = details.reliability ? `${details.reliability.summary} ` : "";
  return trucks === 0
    ? "It uses no truck. "
    : `It uses ${count(trucks, "truck")} on ${count(trips, "trip")}, and ${ships}. ${inTime}`;
}

/**
 * Says which plans the page has in full, if it has not all of them.
 * @param {Report} report
 */
function coverage({ plans }) {
  const full = plans.filter((plan) => plan.details).map((plan) => plan.id);
  const text = `To stay small, this page has ${full.length} of the ${plans.length} plans in full: ${full.join(", ")}.`;
  return full.length < plans.length && h("p", "note", text, " Of the others it has the values.");
}

/**
 * @param {Report} report
 * @param {Choice} choice
 * @param {Plan} plan
 */
function pickButton(report, choice, plan) {
  const isBase = plan === choice.recommended;
  const lines = report.objectives.map((name, axis) => {
    const [value, base] = [plan.values[axis], choice.recommended.values[axis]];
    return h(
      "span",
      "line",
      h("span", "note", OBJECTIVES[name].label),
      h("b", {}, valueText(name, value)),
      !isBase &&
        h("span", `change ${value < base ? "better" : value > base ? "worse" : ""}`, valueChange(name, value, base)),
    );
  });
  const title = h(
    "span",
    "title",
    h("b", {}, distinctions(report, plan).join(" · ")),
    h("span", "note", `Plan ${plan.id}`),
  );
  return h(
    "button",
    { type: "button", className: isBase ? "pick recommended" : "pick", onclick: () => choice.change({ plan }) },
    title,
    lines,
    plan.passesLimits && h("span", "worse", "Passes a limit"),
  );
}
