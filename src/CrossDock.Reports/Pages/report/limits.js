import { button, fill, h } from "../shared/dom.js";
import { card } from "../shared/layout.js";
import { clockOf, OBJECTIVES, valueText } from "../shared/objectives.js";
import { planText } from "./wording.js";

/**
 * A slider for each objective. It steps through the values that the plans have, so every step changes something.
 * @param {import("./data.d.ts").Report} report
 * @param {import("./choice.js").Choice} choice
 */
export function limitsCard(report, choice) {
  const sliders = report.objectives.map((name, axis) => {
    const steps = [...new Set(report.plans.map((plan) => plan.values[axis]))].sort((a, b) => a - b);
    const last = steps.length - 1;
    const limit = h("b");
    const input = h("input", { type: "range", min: "0", max: String(last), disabled: last === 0, name });
    input.oninput = () => choice.change({ limits: choice.limits.with(axis, steps[input.valueAsNumber]) });
    choice.follow(() => {
      const step = steps.findLastIndex((value) => value <= choice.limits[axis]);
      input.value = String(step);
      input.ariaValueText = limit.textContent = valueText(name, steps[step]);
    });
    return h(
      "label",
      {},
      h("span", {}, `${OBJECTIVES[name].label} ${clockOf(name) ? "by" : "at most"} `, limit),
      input,
    );
  });

  const outcome = h("p", { role: "status" });
  const best = h("p", { className: "best", role: "status" });
  const reset = button("Clear limits", () => choice.change({ limits: choice.limits.map(() => Infinity) }), "link");
  choice.follow(() => {
    const within = report.plans.filter((plan) => choice.allows(plan)).length;
    const plan = report.ranking.map((id) => choice.planOf(id)).find((each) => choice.allows(each));
    const show = plan !== choice.plan && button("Show it", () => choice.change({ plan }), "link");
    best.hidden = within === report.plans.length;
    fill(
      best,
      plan ? ["The best of them is ", h("b", {}, planText(report, plan)), " ", show] : "Raise a limit to see a plan.",
    );
    reset.disabled = within === report.plans.length;
    fill(outcome, h("b", {}, `${within} of ${report.plans.length}`), " plans within the limits");
  });
  return card(null, null, h("div", "limits", sliders, h("div", {}, outcome, reset)), best);
}
