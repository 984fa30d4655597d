import { alertSection } from "../../../CrossDock.Reports/Pages/report/alerts.js";
import { callsCard } from "../../../CrossDock.Reports/Pages/report/changes.js";
import { Choice } from "../../../CrossDock.Reports/Pages/report/choice.js";
import { orderFinder, shortfallSection } from "../../../CrossDock.Reports/Pages/report/order-table.js";
import { riskCard } from "../../../CrossDock.Reports/Pages/report/risks.js";
import { mapCard } from "../../../CrossDock.Reports/Pages/report/route-map.js";
import { stopsCard } from "../../../CrossDock.Reports/Pages/report/stop-list.js";
import { truckTimeline } from "../../../CrossDock.Reports/Pages/report/timelines.js";
import { chanceText } from "../../../CrossDock.Reports/Pages/report/wording.js";
import { h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count, number, percent } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { card, figures, grid } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { valueText } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { distanceText } from "../../../CrossDock.Reports/Pages/shared/units.js";
import { minutesNow } from "./clock.js";
import { missedLimits, notice } from "./labels.js";
import { loader } from "./loader.js";

/** @import { OpenPlan, Report } from "../../../CrossDock.Reports/Pages/report/data.d.ts" */
/** @import { DayVersion } from "./data.d.ts" */
/** @import { Desk } from "./desk.js" */

/**
 * The released plan: what needs attention, and then where everything is.
 * @param {Desk} desk
 * @returns {import("./day-view.js").Part}
 */
export function planView(desk) {
  const element = h("div", "grid plan");
  const load = loader(element, "The plan");
  return {
    element,
    show() {
      const version = desk.released;
      const sought = element.querySelector("input")?.value ?? "";
      load(`${version.number} ${desk.day.replaced}`, () => layOut(desk, version, sought));
    },
  };
}

/**
 * @param {Desk} desk
 * @param {DayVersion} version
 * @param {string} sought what the planner had typed in the search for an order
 */
async function layOut(desk, version, sought) {
  const { report, plan } = await desk.draw(version.number);
  const choice = new Choice(report);
  const missed = missedLimits(version).map((cause) => ({ place: "", cause }));
  const attention = [
    alertSection(choice),
    missed.length > 0 && notice("bad", `${plan.name} misses a required limit.`, missed),
    shortfallSection(choice),
    remarks(desk, plan, missed.length > 0),
    await calls(desk, version, plan),
  ];
  choice.announce();
  const replanned = report.replannedAt === null ? [] : [{ name: "Re-planned", at: report.replannedAt, isPast: true }];
  const moments = () => [...replanned, { name: "Now", at: minutesNow(report), isPast: false }];
  const work = plan.tours.length > 0 && [
    truckTimeline(plan, "Trucks over time", undefined, moments),
    routeAndStops(report, plan),
  ];
  return [
    attention,
    keyFigures(version, plan),
    orderFinder(plan, sought),
    work,
    riskCard(report, plan),
    files(desk, version, report),
  ];
}

/**
 * The map beside one truck's stops. A truck that is chosen on either is shown on both.
 * @param {Report} report
 * @param {OpenPlan} plan
 */
function routeAndStops(report, plan) {
  const element = grid("halves", mapCard(report, plan, "Routes"), stopsCard(plan));
  const lists = [...element.querySelectorAll("select")];
  element.onchange = ({ target }) => {
    const truck = lists.find((list) => list === target)?.selectedOptions[0].text;
    for (const option of lists
      .flatMap((list) => [...list.options])
      .filter((each) => each.text === truck && !each.selected)) {
      option.selected = true;
      option.parentElement?.dispatchEvent(new Event("change"));
    }
  };
  return element;
}

/**
 * The same for every day, whatever its objectives.
 * @param {DayVersion} version
 * @param {OpenPlan} plan
 */
function keyFigures({ values, required }, { summary, calendar, start, details }) {
  /** @type {(name: string, usual: string) => string} */
  const note = (name, usual) => {
    const limit = required.find(({ objective }) => objective === name);
    return limit ? `required: at most ${valueText(name, limit.most)}` : usual;
  };
  const { reliability } = details ?? {};
  /** @type {[string, string, string][]} */
  const inTime = reliability ? [["Stops in time", chanceText(reliability.stopsInTime), "on random days"]] : [];
  return figures([
    ["Done at", valueText("makespan", values.makespan), note("makespan", `from ${calendar.time(start)}`)],
    ["Cost", valueText("cost", values.cost), note("cost", `${number(summary.duty / 60)} hours of duty`)],
    [
      "Trucks",
      number(summary.trucks),
      note("trucks", `${count(summary.trips, "trip")}, ${percent(summary.fill)} full`),
    ],
    [
      "Distance",
      distanceText(summary.distance, 0),
      `${percent(summary.emptyDistance / (summary.distance || 1))} of it empty`,
    ],
    ...inTime,
  ]);
}

/**
 * One line for what is well, and for what is worth a look without being wrong.
 * @param {Desk} desk
 * @param {OpenPlan} plan
 * @param {boolean} missesLimit
 */
function remarks({ day, reading }, plan, missesLimit) {
  const orders = plan.orders.filter((order) => order.quantity > 0);
  const isWell =
    !missesLimit && !plan.details?.alerts.length && orders.every((order) => order.unserved + order.minutesLate === 0);
  const atRisk = orders.filter((order) => order.atRisk).length;
  const read = [
    reading.warnings.length > 0 && count(reading.warnings.length, "warning"),
    reading.assumptions.length > 0 && count(reading.assumptions.length, "assumption"),
  ].filter(Boolean);
  const parts = [
    isWell &&
      h(
        "b",
        {},
        `${orders.length === 1 ? "The one order is" : `All ${count(orders.length, "order")} are`} planned in time.`,
      ),
    atRisk > 0 && h("span", {}, `On a slow day, ${count(atRisk, "order")} may be late.`),
    read.length > 0 &&
      h("span", {}, "The files were read with ", h("a", { href: `#${day.id}/input` }, read.join(" and ")), "."),
  ];
  return (
    parts.some(Boolean) && h("p", `notice remarks ${isWell && reading.warnings.length === 0 ? "good" : "warn"}`, parts)
  );
}

/**
 * Whom to ring, now that this version has taken the place of another.
 * @param {Desk} desk
 * @param {DayVersion} version
 * @param {OpenPlan} plan
 */
async function calls(desk, { number, kind, parent }, plan) {
  const held = desk.day.replaced;
  const digest = kind === "replan" && held === parent && plan.details?.changes;
  if (digest) {
    const summary = parent ? digest.summary.replace(/old plan \d+/, `version ${parent}`) : digest.summary;
    return callsCard(`Version ${number}`, summary, digest.trucks);
  }
  return (
    held !== null &&
    callsCard(`Version ${number}`, `Against version ${held}, which it replaced.`, await desk.differences(number, held))
  );
}

/**
 * @param {Desk} desk
 * @param {DayVersion} version
 * @param {Report} report
 */
function files(desk, { number }, report) {
  const outcome = h("div");
  const offer = desk.fileButtons(number, outcome);
  const names = [
    "trip-sheets.xlsx",
    ...["trip-sheets", "order-status", "door-schedule", "loading-order", "shipments"].map((name) => `${name}.csv`),
    ...["truck", "trip", "order"].map((name) => `cost-by-${name}.csv`),
    ...(report.replannedAt === null ? [] : ["changes.csv"]),
    ...(report.land ? ["routes.geojson"] : []),
    "report.html",
    "front.json",
    "instance.json",
  ];
  const buttons = [offer("Open the report", "report.html", "open"), ...names.map((name) => offer(name, name))];
  return card(
    `Files of version ${number}`,
    "The report also has the doors, the costs and the drivers' hours.",
    h("div", "controls files", buttons),
    outcome,
  );
}
