import { convergenceViews } from "../../../CrossDock.Reports/Pages/charts/convergence.js";
import { frontViews } from "../../../CrossDock.Reports/Pages/charts/front-views.js";
import { MARK_STYLES } from "../../../CrossDock.Reports/Pages/charts/marks.js";
import { COLORS } from "../../../CrossDock.Reports/Pages/shared/colors.js";
import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { compact, count, number, percent } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { card, figures, grid, legend, meter } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { metricFigures } from "../../../CrossDock.Reports/Pages/shared/metrics.js";
import { OBJECTIVES, valueText } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { downloads } from "./downloads.js";
import { islandTable } from "./island-table.js";
import { assumed, badge, isActive, kindOf, notice, START_PLAN } from "./labels.js";
import { outcomeView } from "./outcome.js";
import { poll } from "./poller.js";
import { reliability } from "./reliability.js";
import { replanning } from "./replan-form.js";
import { runActions } from "./run-actions.js";
import { useUnits } from "./run-units.js";
import { openEditor } from "./timetable-editor.js";
import { whatIf } from "./what-if.js";

/** @import { Fault, Island, RunDetail, RunReading } from "./data.d.ts" */

/**
 * One run, kept up to date until it is closed.
 * @param {import("./api.js").Api} api
 * @param {string} id
 * @param {Fault[]} warnings about its input
 * @param {(islands: Island[]) => void} onIslands
 */
export function runView(api, id, warnings, onIslands) {
  const element = grid("stack", h("p", "empty", "Loading the run…"));
  /** @type {ReturnType<typeof build> | undefined} */
  let page;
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
      page ??= build(api, element, last, warnings, reading);
      page.show(last);
    }
  }

  /** @param {RunReading} answer */
  function read(answer) {
    stopReading();
    reading = answer;
    useUnits(answer.units);
    draw();
  }

  function close() {
    stop();
    stopReading();
    page?.close();
  }

  const stopReading = poll(api, `runs/${id}/reading`, read, () => {});
  const stop = poll(api, `runs/${id}`, update, (trouble) => {
    if (trouble?.status === 404) {
      close();
      fill(element, card("No such run", `The cluster has no run ${id}. It may have been deleted.`));
    }
  });
  return { element, close };
}

/**
 * Lays the run out once, and gives the functions that bring it up to date and close it.
 * @param {import("./api.js").Api} api
 * @param {HTMLElement} element
 * @param {RunDetail} run
 * @param {Fault[]} warnings
 * @param {RunReading} reading
 */
function build(api, element, run, warnings, reading) {
  const { objectives } = run.settings;
  const [heading, progress, key, metrics] = [h("div"), h("div", "whole"), h("div"), h("div")];
  const summary = grid("stack");
  const outcome = outcomeView();
  const front = frontViews(objectives);
  const convergence = convergenceViews(objectives);
  const actions = runActions(api, run);
  const edit = (/** @type {string} */ plan) => openEditor(api, run, plan, element);
  const files = downloads(api, run.id, () => showFront(run), edit);
  const replan = replanning(api, files.chosen);
  const variants = whatIf(api, run);
  const traffic = reliability(api, reading.spread);
  actions.buttons.prepend(replan.open, variants.open);
  const islands = islandTable();
  const frontHeading = objectives.length > 1 && h("div", "subheading", h("h2", {}, "The front"), key);
  const [trend, ...curves] = convergence.cards;
  const more = objectives.length > 1 ? [h("div", "subheading", h("h2", {}, "Convergence")), grid("halves", curves)] : [];
  const found = [grid("stack", frontHeading, front.pairs), grid("stack", front.whole, more, metrics)];
  const warned = warnings.length > 0 && notice("warn", "The files were read, with these warnings.", warnings);
  const head = h("div", "card run-head", heading, actions.buttons, progress, actions.details);
  const work = grid("stack", islands.element, trend);
  const notices = [warned, assumed(reading.assumptions), outcome.element, replan.changes];
  fill(element, head, replan.form, variants.form, variants.list, notices, summary, traffic.element, found[0], work, found[1]);

  /** @param {RunDetail} shown */
  function showFront(shown) {
    const styleOf = (/** @type {number | null} */ island) =>
      island === null ? START_PLAN : kindOf(shown.islands[island]?.algorithm ?? "");
    const marks = shown.points.map(({ values, island }, index) => ({
      title: [!isActive(shown) && `Plan ${index + 1}`, island !== null && `Found by island ${island}`].filter(Boolean).join(" · "),
      values,
      style: styleOf(island),
      pick: () => files.choose(index + 1),
    }));
    replan.show(shown);
    traffic.show(shown, files.chosen());
    const chosen = marks[files.chosen() - 1];
    front.show(chosen ? [...marks, { ...chosen, style: MARK_STYLES.chosen }] : marks);
    fill(key, legend([...new Map(marks.map(({ style }) => [style.name, style])).values()].sort((a, b) => a.name.localeCompare(b.name))));
  }

  /** @param {RunDetail} latest */
  function show(latest) {
    run = latest;
    fill(heading, h("h2", {}, run.instance, badge(run.state)), h("p", "note", settingsText(run)));
    fill(progress, isActive(run) && meter(run.progress, COLORS.blue));
    fill(summary, run.state !== "queued" && keyFigures(run));
    outcome.show(run);
    fill(metrics, objectives.length > 1 && run.metrics && metricFigures(run.metrics));

    // Once a run has ended, its files are what the reader has come for.
    const beforeFiles = isActive(run) ? work : summary;
    if (beforeFiles.nextSibling !== files.element) {
      beforeFiles.after(files.element);
    }
    for (const part of [...found, trend, files.element]) {
      part.hidden = run.points.length === 0;
    }
    actions.show(run);
    files.show(run);
    islands.show(run.islands);
    convergence.show(run.convergence);
    showFront(run);
  }

  return { show, close: variants.close };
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
  const best = Object.entries(run.best).map(([name, value]) => [OBJECTIVES[name].label, valueText(name, value), "best of any plan"]);
  return figures([
    ["Generation", number(run.generation), `${number(run.seconds, 0)} s, ${percent(run.progress)} of the budget`],
    ["Plans on the front", number(run.metrics?.nps ?? 0), `from ${compact(run.evaluations)} evaluated`],
    ...best,
  ]);
}
