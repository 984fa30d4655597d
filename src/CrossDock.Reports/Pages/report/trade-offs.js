import { frontViews } from "../charts/front-views.js";
import { MARK_STYLES } from "../charts/marks.js";
import { fill, h } from "../shared/dom.js";
import { legend, section } from "../shared/layout.js";
import { limitsCard } from "./limits.js";
import { planTable } from "./plan-table.js";

/** @import { Plan, Report } from "./data.d.ts" */

/**
 * The whole front, to narrow down and to pick from.
 * @param {Report} report
 * @param {import("./choice.js").Choice} choice
 */
export function tradeOffSection(report, choice) {
  const views = frontViews(report.objectives);

  /** @type {(plan: Plan, style: import("../charts/marks.js").MarkStyle) => import("../charts/marks.js").Mark} */
  const mark = (plan, style) => ({
    title: `Plan ${plan.id}${plan === choice.recommended ? ", recommended" : ""}`,
    values: plan.values,
    style,
    pick: () => choice.change({ plan }),
  });
  const key = h("div");
  choice.follow(() => {
    fill(key, legend(Object.values(MARK_STYLES).filter((style) => style !== MARK_STYLES.compared || choice.compared)));
    const ordinary = report.plans.filter((plan) => plan !== choice.recommended && plan !== choice.compared);
    views.show([
      ...ordinary.filter((plan) => !choice.allows(plan)).map((plan) => mark(plan, MARK_STYLES.excluded)),
      ...ordinary.filter((plan) => choice.allows(plan)).map((plan) => mark(plan, MARK_STYLES.plan)),
      ...(choice.compared ? [mark(choice.compared, MARK_STYLES.compared)] : []),
      mark(choice.recommended, {
        ...MARK_STYLES.recommended,
        ...(choice.allows(choice.recommended) ? {} : { color: MARK_STYLES.excluded.color }),
      }),
      mark(choice.plan, MARK_STYLES.chosen),
    ]);
  });

  const lead = h("span", {}, "Each point is a complete plan, and lower is better on every axis. Click one to pick it.");
  lead.append(key);
  return section(
    "trade-offs",
    "Trade-offs",
    lead,
    limitsCard(report, choice),
    views.pairs,
    views.whole,
    planTable(report, choice),
  );
}
