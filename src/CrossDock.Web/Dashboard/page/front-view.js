import { Choice } from "../../../CrossDock.Reports/Pages/report/choice.js";
import { picksSection } from "../../../CrossDock.Reports/Pages/report/picks.js";
import { tradeOffSection } from "../../../CrossDock.Reports/Pages/report/trade-offs.js";
import { planText } from "../../../CrossDock.Reports/Pages/report/wording.js";
import { COLORS } from "../../../CrossDock.Reports/Pages/shared/colors.js";
import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card, grid, meter } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { fileButtons } from "./downloads.js";
import { failure, isActive } from "./labels.js";
import { loader } from "./loader.js";
import { poll } from "./poller.js";
import { runActions } from "./run-actions.js";

/** @import { Plan, Report } from "../../../CrossDock.Reports/Pages/report/data.d.ts" */
/** @import { RunDetail } from "./data.d.ts" */
/** @import { Desk } from "./desk.js" */

/**
 * The front that the released version goes back to, from which another plan can be released.
 * @param {Desk} desk
 * @returns {import("./day-view.js").Part}
 */
export function frontView(desk) {
  const element = grid("stack");
  let watched = "";
  let close = () => {};
  let showRelease = () => {};

  /** @param {string} id */
  function watch(id) {
    const plans = h("div", "grid front");
    const load = loader(plans, "The front");
    const actions = runActions(desk.api, id);
    const progress = h("div", "whole");
    const note = h(
      "p",
      "note",
      "A longer search may find better plans. The released version stays until you release one of them.",
    );
    const more = h(
      "div",
      "card search-head",
      h("div", {}, h("h3", {}, "Search longer"), note),
      actions.buttons,
      progress,
      actions.details,
    );
    fill(element, plans, more);

    async function layOut() {
      /** @type {Report} */
      const report = { ...(await (await desk.api.send(`runs/${id}/report/report.json`)).json()), assumptions: [] };
      const choice = new Choice(report);
      choice.plan = report.plans.find((plan) => isReleased(desk, report, plan)) ?? choice.plan;
      const bar = releaseBar(desk, id, choice);
      const sections = [picksSection(report, choice), report.plans.length > 1 && tradeOffSection(report, choice)];
      showRelease = bar.show;
      choice.announce();
      return [bar.element, sections];
    }

    /** @param {RunDetail} run */
    function show(run) {
      actions.show(run);
      fill(progress, isActive(run) && meter(run.progress, COLORS.blue));

      // While a run goes on, a plan's id may change between one look and the next.
      const waiting = async () => [card(null, null, h("p", "empty", "The plans are shown when the search has ended."))];
      load(isActive(run) ? "searching" : `${run.evaluations}`, isActive(run) ? waiting : layOut);
    }
    return poll(desk.api, `runs/${id}`, show, () => {});
  }

  return {
    element,
    close: () => close(),
    show() {
      if (desk.released.run !== watched) {
        watched = desk.released.run;
        close();
        close = watch(watched);
      }
      showRelease();
    },
  };
}

/** @type {(desk: Desk, report: Report, plan: Plan) => boolean} */
function isReleased({ released }, { objectives }, plan) {
  return released.kind !== "edit" && objectives.every((name, axis) => plan.values[axis] === released.values[name]);
}

/**
 * Stays in sight with the plan that is picked, and releases it.
 * @param {Desk} desk
 * @param {string} run
 * @param {Choice} choice
 */
function releaseBar(desk, run, choice) {
  const text = h("div");
  const files = h("span");
  const outcome = h("div", "whole");
  const release = button("Release this plan", send, "primary");

  async function send() {
    release.disabled = true;
    try {
      await desk.change(desk.released.number, "choose", { plan: `${choice.plan.id}` });
      location.hash = desk.day.id;
    } catch (error) {
      fill(outcome, failure("The plan was not released", error));
      release.disabled = false;
    }
  }

  function show() {
    const { report, plan } = choice;
    const { number, kind } = desk.released;
    release.disabled = isReleased(desk, report, plan);
    const note = release.disabled
      ? `The drivers hold it, as version ${number}. Pick another below.`
      : `It would take the place of version ${number}${kind === "edit" ? ", without the edits in that" : ""}.`;
    const offer = fileButtons(outcome, (file) => desk.api.send(`runs/${run}/report/${file}?plan=${plan.id}`));
    fill(text, h("b", {}, planText(report, plan)), h("p", "note", note));
    fill(files, Object.assign(offer("Look at it first", "report.html", "open"), { className: "" }));
  }

  choice.follow(show);
  return { element: h("div", "card search-head release", text, h("div", "controls", files, release), outcome), show };
}
