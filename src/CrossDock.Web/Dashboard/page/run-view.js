import { convergenceViews } from "../../../CrossDock.Reports/Pages/charts/convergence.js";
import { frontViews } from "../../../CrossDock.Reports/Pages/charts/front-views.js";
import { COLORS } from "../../../CrossDock.Reports/Pages/shared/colors.js";
import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { compact, count, number, percent } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { card, figures, grid, legend, meter } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { metricFigures } from "../../../CrossDock.Reports/Pages/shared/metrics.js";
import { OBJECTIVES, valueText } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { islandTable } from "./island-table.js";
import { isActive, kindOf, runBadge, START_PLAN } from "./labels.js";
import { noPlanView } from "./outcome.js";
import { poll } from "./poller.js";
import { runActions } from "./run-actions.js";
import { awaitReading } from "./run-units.js";

/** @import { Island, RunDetail, RunReading } from "./data.d.ts" */

/**
 * How one run searches, kept up to date until it is closed.
 * @param {import("./api.js").Api} api
 * @param {string} id
 * @param {(islands: Island[]) => void} onIslands
 */
export function runView(api, id, onIslands) {
  const element = grid("stack", h("p", "empty", "Loading the run…"));
  /** @type {ReturnType<typeof build> | undefined} */
  let show;
  /** @type {RunDetail | undefined} */
  let last;
  /** @type {RunReading | undefined} */
  let reading;

  /** @param {RunDetail} latest */
  function update(latest) {
    // While its coordinator moves to another node, a run comes without its detail; the last picture is better than none.
    const { points, convergence, islands } = last && isActive(latest) && latest.islands.length === 0 ? last : latest;
    last = { ...latest, points, convergence, islands };
    draw();
    onIslands(last.state === "running" ? islands : []);
  }

  function draw() {
    if (last && reading) {
      show ??= build(api, element, last);
      show(last);
    }
  }

  function close() {
    stop();
    stopReading();
  }

  const stopReading = awaitReading(api, id, (answer) => {
    reading = answer;
    draw();
  });
  const stop = poll(api, `runs/${id}`, update, (trouble) => {
    if (trouble?.status === 404) {
      close();
      fill(element, card("No such run", `The cluster has no run ${id}. It may have been deleted.`));
    }
  });
  return { element, close };
}

/**
 * Lays the run out once, and gives the function that brings it up to date.
 * @param {import("./api.js").Api} api
 * @param {HTMLElement} element
 * @param {RunDetail} first
 */
function build(api, element, { id, day, settings: { objectives } }) {
  const heading = h("div");
  const progress = h("div", "whole");
  const key = h("div");
  const metrics = h("div");
  const summary = grid("stack");
  const outcome = noPlanView();
  const front = frontViews(objectives);
  const convergence = convergenceViews(objectives);
  const actions = runActions(api, id, "Delete");
  actions.buttons.prepend(h("a", { className: "button", href: `#${day ?? id}` }, "Open its day"));
  const islands = islandTable();
  const frontHeading = objectives.length > 1 && h("div", "subheading", h("h2", {}, "The front"), key);
  const [trend, ...curves] = convergence.cards;
  const more =
    objectives.length > 1 ? [h("div", "subheading", h("h2", {}, "Convergence")), grid("halves", curves)] : [];
  const found = [grid("stack", frontHeading, front.pairs), grid("stack", front.whole, more, metrics)];
  const head = h("div", "card run-head", heading, actions.buttons, progress, actions.details);
  fill(element, head, outcome.element, summary, islands.element, found[0], trend, found[1]);

  /** @param {RunDetail} run */
  function showFront(run) {
    const marks = run.points.map(({ values, island }, index) => ({
      title: [!isActive(run) && `Plan ${index + 1}`, island !== null && `Found by island ${island}`]
        .filter(Boolean)
        .join(" · "),
      values,
      style: island === null ? START_PLAN : kindOf(run.islands[island]?.algorithm ?? ""),
    }));
    front.show(marks);
    fill(
      key,
      legend(
        [...new Map(marks.map(({ style }) => [style.name, style])).values()].sort((a, b) =>
          a.name.localeCompare(b.name),
        ),
      ),
    );
  }

  return (/** @type {RunDetail} */ run) => {
    fill(heading, h("h2", {}, run.instance, runBadge(run)), h("p", "note", settingsText(run)));
    fill(progress, isActive(run) && meter(run.progress, COLORS.blue));
    fill(summary, run.state !== "queued" && keyFigures(run));
    fill(metrics, objectives.length > 1 && run.metrics && metricFigures(run.metrics));
    for (const part of [...found, trend]) {
      part.hidden = run.points.length === 0;
    }
    outcome.show(run);
    actions.show(run);
    islands.show(run.islands);
    convergence.show(run.convergence);
    showFront(run);
  };
}

/** @param {RunDetail} run */
function settingsText({ id, settings }) {
  const budget = [
    settings.timeLimit && `${number(settings.timeLimit)} s`,
    settings.generations && count(settings.generations, "generation"),
  ];
  return `Run ${id} · ${settings.algorithm} · ${count(settings.islands, "island")} · a budget of ${budget.filter(Boolean).join(" or ")}`;
}

/** @param {RunDetail} run */
function keyFigures(run) {
  /** @type {[string, string, string][]} */
  const best = Object.entries(run.best).map(([name, value]) => [
    OBJECTIVES[name].label,
    valueText(name, value),
    "best of any plan",
  ]);
  return figures([
    ["Generation", number(run.generation), `${number(run.seconds, 0)} s, ${percent(run.progress)} of the budget`],
    ["Plans on the front", number(run.metrics?.nps ?? 0), `from ${compact(run.evaluations)} evaluated`],
    ...best,
  ]);
}
