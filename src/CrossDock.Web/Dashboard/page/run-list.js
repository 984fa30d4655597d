import { COLORS } from "../../../CrossDock.Reports/Pages/shared/colors.js";
import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { meter } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { badge, when } from "./labels.js";

/** @import { Run } from "./data.d.ts" */

/**
 * The runs, newest first. Each keeps its link from one update to the next, so that the focus and a click under way are not lost.
 * @param {number} most that the node is asked for
 */
export function runList(most) {
  const element = h("div", "runs");
  /** @type {Map<string, HTMLAnchorElement>} */
  let links = new Map();
  let selected = "";

  /** @param {string} id */
  function select(id) {
    selected = id;
    for (const [run, link] of links) {
      link.ariaCurrent = run === id ? "true" : null;
    }
  }

  /** @param {Run[]} runs */
  function show(runs) {
    const sameRuns = runs.length > 0 && runs.map((run) => run.id).join() === [...links.keys()].join();
    links = new Map(runs.map((run) => [run.id, describe(links.get(run.id) ?? h("a", { href: `#${run.id}` }), run)]));
    if (!sameRuns) {
      const note = runs.length === 0 ? "No runs yet." : runs.length === most && `The newest ${most}; crossdock runs list shows all.`;
      fill(element, [...links.values()], note && h("p", "note", note));
    }
    select(selected);
  }

  return { element, show, select };
}

/**
 * @param {HTMLAnchorElement} link
 * @param {Run} run
 */
function describe(link, run) {
  const kind = run.settings.replan ? "re-plan" : run.settings.algorithm;
  const facts = [when(run.submitted), kind, run.metrics && count(run.metrics.nps, "plan")];
  const progress = run.state === "running" && meter(run.progress, COLORS.blue);
  fill(link, h("b", {}, run.instance), badge(run.state), h("span", "note whole", facts.filter(Boolean).join(" · ")), progress);
  return link;
}
