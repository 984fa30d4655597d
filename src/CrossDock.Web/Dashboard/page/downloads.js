import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { valuesText } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { failure, isActive } from "./labels.js";

/** How long a browser gets to start saving a file before its copy in memory is let go. */
const SAVE_TIME = 60000;

/**
 * A run's front, report and trip sheets. A plain link could not carry the token, so each is fetched and then handed to the browser.
 * @param {import("./api.js").Api} api
 * @param {string} id
 * @param {() => void} onChosen called when another plan is chosen
 * @param {(plan: string) => void} onEdit called with the chosen plan's id, or "" for the recommended one
 */
export function downloads(api, id, onChosen, onEdit) {
  const plan = h("select", { ariaLabel: "Plan for the trip sheets", onchange: onChosen });
  const outcome = h("div");
  let listed = "";

  const offer = fileButtons(outcome, (file) =>
    api.send(`runs/${id}/${file === "front.json" ? "front" : `report/${file}${plan.value && `?plan=${plan.value}`}`}`),
  );
  const ofFront = [
    offer("Open the report", "report.html", "open"),
    ...["report.html", "front.json", "front.csv"].map((file) => offer(file, file)),
  ];
  const tables = ["trip-sheets", "order-status", "door-schedule", "loading-order", "shipments"].map((name) => `${name}.csv`);
  const costs = ["truck", "trip", "order"].map((name) => `cost-by-${name}.csv`);
  const sheets = ["trip-sheets.xlsx", ...tables, ...costs, "routes.geojson"];
  const ofPlan = [offer("Open the trip sheets", "trip-sheets.html", "open"), ...sheets.map((file) => offer(file, file))];
  const changes = offer("changes.csv", "changes.csv");
  const edit = button("Edit the timetable", () => onEdit(plan.value));
  const rows = [ofFront, [h("label", {}, "Trip sheets for", plan), edit], [...ofPlan, changes]].map((row) => h("div", "controls", row));
  return {
    element: card(
      "Report and trip sheets",
      "Once the run has ended, choose any plan here, or click it on the front.",
      h("div", "files", rows),
      outcome,
    ),
    /** The chosen plan's id, or 0 for the recommended one. */
    chosen: () => Number(plan.value),
    /** @param {number} planId */
    choose(planId) {
      if (!plan.disabled) {
        plan.value = String(planId);
        onChosen();
      }
    },
    /** @param {import("./data.d.ts").RunDetail} run */
    show(run) {
      // While a run goes on, a plan's id may change between one look and the next.
      const texts = isActive(run)
        ? []
        : run.points.map(({ values }, index) => `Plan ${index + 1}: ${valuesText(run.settings.objectives, values)}`);
      plan.disabled = texts.length === 0;
      edit.disabled = plan.disabled;
      changes.hidden = !run.settings.replan;
      if (plan.length === 0 || texts.join() !== listed) {
        listed = texts.join();
        const options = texts.map((text, index) => h("option", { value: String(index + 1) }, text));
        fill(plan, h("option", { value: "" }, "the recommended plan"), options);
      }
    },
  };
}

/**
 * Gives a maker of buttons that each fetch a file, and then save it or open it in a tab.
 * @param {HTMLElement} outcome where a failure is shown
 * @param {(file: string) => Promise<Response>} fetchFile
 */
export function fileButtons(outcome, fetchFile) {
  return (/** @type {string} */ text, /** @type {string} */ file, /** @type {"save" | "open"} */ use = "save") => {
    const source = button(text, async () => {
      // A tab may be opened only during the click itself. If the browser forbids it, the file is saved instead.
      const tab = use === "open" ? window.open() : null;
      tab?.document.body.append("Preparing…");
      source.disabled = true;
      fill(outcome);
      try {
        handOver(await (await fetchFile(file)).blob(), file, tab);
      } catch (error) {
        tab?.close();
        fill(outcome, failure(`${file} could not be fetched`, error));
      } finally {
        source.disabled = false;
      }
    });
    source.className = use === "open" ? "primary" : "";
    return source;
  };
}

/**
 * @param {Blob} content
 * @param {string} name
 * @param {Window | null} tab to show it in, or null to save it
 */
export function handOver(content, name, tab) {
  const href = URL.createObjectURL(content);
  if (tab) {
    tab.location.href = href;
  } else {
    h("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), SAVE_TIME);
  }
}
