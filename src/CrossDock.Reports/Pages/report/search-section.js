import { convergenceViews } from "../charts/convergence.js";
import { count, number, percent } from "../shared/format.js";
import { card, grid, section, table } from "../shared/layout.js";
import { metricFigures } from "../shared/metrics.js";
import { OBJECTIVES, valueText } from "../shared/objectives.js";

/** @import { Report } from "./data.d.ts" */

/**
 * How the plans were found, and how good the front is.
 * @param {Report} report
 */
export function searchSection(report) {
  const { cards, show } = convergenceViews(report.objectives);
  const curves = [grid("halves", cards.slice(0, 2)), grid(cards.length === 5 ? "thirds" : "halves", cards.slice(2))];
  show(report.convergence);
  return section(
    "search",
    "The search",
    story(report),
    report.plans.length > 1 && metricFigures(report.metrics),
    report.convergence.length > 0 ? curves : [],
    report.bounds.some((bound) => bound !== null) && boundsCard(report),
  );
}

/** @param {Report} report */
function story({ settings, generations, convergence }) {
  const seconds = convergence.at(-1)?.seconds;
  const facts = [
    settings && `Algorithm ${settings.algorithm}`,
    settings && `${count(settings.islands, "island")} of ${settings.population}`,
    settings && `seed ${settings.seed}`,
    generations && count(generations, "generation"),
    seconds && `${number(seconds, 1)} s`,
  ];
  return facts.filter(Boolean).join(" · ") || "The front does not say how it was found.";
}

/** @param {Report} report */
function boundsCard(report) {
  const rows = report.objectives.flatMap((name, axis) => {
    const best = Math.min(...report.plans.map((plan) => plan.values[axis]));
    const bound = report.bounds[axis];
    if (bound === null) {
      return [];
    }
    const room = best - bound < 1e-6 ? "none: optimal" : `at most ${percent(1 - bound / best)}`;
    return [[OBJECTIVES[name].label, valueText(name, best), valueText(name, bound), room]];
  });
  const note = "No plan can go below a lower bound. The bounds are simple, so the true room is often much smaller.";
  return card(
    "How much better could a plan be?",
    note,
    table(["Objective", "Best found", "Lower bound", "Room"], rows),
  );
}
