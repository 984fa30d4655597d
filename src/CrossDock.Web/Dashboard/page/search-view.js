import { frontViews } from "../../../CrossDock.Reports/Pages/charts/front-views.js";
import { MARK_STYLES } from "../../../CrossDock.Reports/Pages/charts/marks.js";
import { COLORS } from "../../../CrossDock.Reports/Pages/shared/colors.js";
import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count, percent } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { grid, meter } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { badge, isActive } from "./labels.js";
import { noPlanView } from "./outcome.js";
import { poll } from "./poller.js";
import { runActions } from "./run-actions.js";

/** @import { RunDetail } from "./data.d.ts" */

/**
 * A day's solve or re-plan while it is under way, and after it has ended without a plan.
 * @param {import("./desk.js").Desk} desk
 */
export function searchView(desk) {
  const element = h("div", "grid search");
  const state = h("span");
  let watched = "";
  let close = () => {};

  /** @type {(id: string, why: string) => () => void} */
  function watch(id, why) {
    const isFirst = desk.day.released === null;
    const heading = h("div");
    const progress = h("div", "whole");
    const actions = runActions(desk.api, id, isFirst ? undefined : "Dismiss");
    const outcome = noPlanView();
    /** @type {ReturnType<typeof frontViews> | undefined} */
    let front;
    fill(element, h("div", "card search-head", heading, actions.buttons, progress, actions.details), outcome.element);

    /** @param {RunDetail} run */
    function show(run) {
      const hasFailed = !isActive(run) && !run.metrics;
      const more = h("a", { href: `#operator/${id}` }, "See the search");
      fill(state, hasFailed ? badge("failed", "no plan") : badge("running", "planning"));
      fill(
        heading,
        h("h3", {}, title(run, hasFailed, desk.day.released)),
        h("p", "note", !isFirst && `${why}. `, standing(run), more),
      );
      fill(progress, isActive(run) && meter(run.progress, COLORS.blue));
      actions.show(run);
      outcome.show(run);
      if (isFirst && run.points.length > 0) {
        if (!front) {
          front = frontViews(run.settings.objectives);
          element.append(grid("stack", front.pairs));
        }
        front.show(run.points.map(({ values }) => ({ title: "A plan so far", values, style: MARK_STYLES.plan })));
      }
    }
    return poll(desk.api, `runs/${id}`, show, () => {});
  }

  return {
    element,
    /** For a day that has no version yet. */
    badge: state,
    close: () => close(),
    show() {
      const { run = "", why = "" } = desk.day.search ?? {};
      if (run !== watched) {
        watched = run;
        close();
        fill(element);
        close = run ? watch(run, why) : () => {};
      }
    },
  };
}

/** @type {(run: RunDetail, hasFailed: boolean, released: number | null) => string} */
function title(run, hasFailed, released) {
  if (hasFailed) {
    return released === null ? "This day has no plan" : `The re-plan found no plan, so version ${released} still holds`;
  }
  return run.state === "queued"
    ? "Waiting in the queue"
    : released === null
      ? "Planning the day"
      : `Re-planning version ${released}`;
}

/** @param {RunDetail} run */
function standing(run) {
  if (run.state !== "running") {
    return "";
  }
  const found = run.metrics ? `${count(run.metrics.nps, "plan")} so far` : "no valid plan yet";
  return `${percent(run.progress)} done, with ${found}. When it ends or is stopped, its recommended plan is released. `;
}
