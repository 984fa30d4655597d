import { COLORS } from "../../../CrossDock.Reports/Pages/shared/colors.js";
import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { card, grid, meter } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { runBadge, when } from "./labels.js";
import { linkList } from "./link-list.js";
import { memberList } from "./member-list.js";
import { poll } from "./poller.js";
import { runView } from "./run-view.js";

/** @import { Run } from "./data.d.ts" */

const MOST_RUNS = 200;

/**
 * The runs and nodes on the left, and on the right how one run's search goes.
 * @param {import("./api.js").Api} api
 * @param {import("./workspace.js").Reporter} reporter
 * @returns {import("./workspace.js").Page}
 */
export function operatorPage(api, reporter) {
  const stage = h("div", "stage");
  const members = memberList();
  const runs = linkList("operator/", describe, (length) =>
    length === 0 ? "No runs yet." : length === MOST_RUNS && `The newest ${MOST_RUNS}; crossdock runs list shows all.`,
  );
  /** @type {Run[]} */
  let list = [];
  /** @type {ReturnType<typeof runView> | undefined} */
  let view;

  function openLiveliest() {
    const run = list.find((each) => each.state === "running") ?? list[0];
    if (!view && run) {
      location.replace(`#operator/${run.id}`);
    }
  }

  /** @param {Run[]} all */
  function showRuns(all) {
    list = all.filter((run) => !run.comparison);
    runs.show(list);
    openLiveliest();
  }

  const polls = [
    poll(api, "cluster", members.show, reporter()),
    poll(api, `runs?limit=${MOST_RUNS}`, showRuns, reporter()),
  ];
  return {
    side: grid("stack", card("Runs", null, runs.element), members.element),
    stage,
    open(id) {
      view?.close();
      view = /^\w+$/.test(id) ? runView(api, id, members.showIslands) : undefined;
      members.showIslands([]);
      runs.select(id);
      fill(
        stage,
        view?.element ??
          card(null, null, h("p", "empty", "Each solve and each re-plan is a run. Its search is shown here.")),
      );
      openLiveliest();
    },
    close() {
      view?.close();
      for (const stop of polls) {
        stop();
      }
    },
  };
}

/** @param {Run} run */
function describe(run) {
  const kind = run.settings.replan ? "re-plan" : run.settings.algorithm;
  const facts = [when(run.submitted), kind, run.metrics && count(run.metrics.nps, "plan")];
  const progress = run.state === "running" && meter(run.progress, COLORS.blue);
  return [
    h("b", {}, run.instance),
    runBadge(run),
    h("span", "note whole", facts.filter(Boolean).join(" · ")),
    progress,
  ];
}
