/**
 * Keeps the chosen plan in the tab's history, so that a reload shows it again.
 * @param {import("./data.d.ts").Report} report
 * @param {import("./choice.js").Choice} choice
 */
export function remember(report, choice) {
  // A report that has been written anew has other plans under the same numbers, or other sheets.
  const front = JSON.stringify([report.chosen, report.plans.map((plan) => plan.values)]);
  if (history.state?.front === front) {
    choice.plan = choice.planOf(history.state.plan);
  }
  const save = () => {
    if (history.state?.front !== front || history.state.plan !== choice.plan.id) {
      history.replaceState({ front, plan: choice.plan.id }, "");
    }
  };
  choice.follow(save);

  // A link to a section begins a new entry.
  window.addEventListener("hashchange", save);
}
