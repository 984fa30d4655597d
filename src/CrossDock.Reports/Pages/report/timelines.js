import { tip } from "../charts/chart.js";
import { duration } from "../shared/format.js";
import { ACTIVITIES, ganttCard } from "./gantt.js";
import { spanOf } from "./time-axis.js";
import { chanceText, detourText, goodsText, loadText, siteName, siteText } from "./wording.js";

/** @import { OpenPlan, Report, Risk, Site, Tour, Trailer, Visit } from "./data.d.ts" */
/** @import { Bar } from "./gantt.js" */

const FEW_SITES = 20;

/**
 * @param {OpenPlan} plan
 * @param {string} title
 * @param {number[]} [span] the first and last minute, when two plans share them
 * @param {() => import("./gantt.js").Moment[]} [moments]
 */
export function truckTimeline(plan, title, span = spanOf(plan), moments) {
  const trucks = plan.tours.map((tour) => ({
    name: tour.name,
    bars: () => [
      ...tour.visits.flatMap((visit) => barsOf(plan, tour, visit)),
      ...plan.risks.filter((risk) => risk.tour === tour).map((risk) => riskMark(plan, risk)),
      ...breakdownMarks(plan, tour),
    ],
  }));
  const trailers = plan.trailers.map((trailer) => ({ name: trailer.name, bars: () => trailerBars(plan, trailer) }));
  return ganttCard(title, [...trucks, ...trailers], span, plan.calendar, moments);
}

/**
 * A row for each door that the docks use. The other sites get a chart too if they are few, have opening hours, or are all that is used.
 * @param {Report} report
 * @param {OpenPlan} plan
 */
export function doorTimelines(report, plan) {
  /** @type {Map<Site, (() => Bar)[][]>} */
  const uses = new Map();
  /** @type {(use: Visit | Trailer, barOf: () => Bar) => void} */
  const book = ({ site, door }, barOf) => {
    const doors = uses.get(site) ?? [];
    doors[door - 1] ??= [];
    doors[door - 1].push(barOf);
    uses.set(site, doors);
  };
  for (const tour of plan.tours) {
    for (const visit of tour.visits.filter((each) => each.door > 0)) {
      book(visit, () => handlingBar(plan, tour, visit));
    }
  }
  for (const trailer of plan.trailers) {
    book(trailer, () => trailerBar(plan, trailer));
  }

  const span = spanOf(plan);
  /** @type {(title: string, sites: Site[]) => HTMLElement | false} */
  const timeline = (title, sites) => {
    const rows = sites.flatMap((site) =>
      (uses.get(site) ?? []).map((stops, door, doors) => ({
        name:
          sites.length === 1
            ? `Door ${door + 1}`
            : doors.length === 1
              ? siteText(site)
              : `${siteName(site)}, door ${door + 1}`,
        bars: () => [...closedBars(plan, site, span), ...stops.map((barOf) => barOf())],
      })),
    );
    return (
      rows.length > 0 &&
      ganttCard(`Doors at ${sites.length === 1 ? siteName(sites[0]) : title}`, rows, span, plan.calendar)
    );
  };
  const used = (/** @type {Site["kind"]} */ kind) =>
    report.sites.filter((site) => site.kind === kind && uses.has(site));
  const [docks, others] = [used("dock"), [...used("supplier"), ...used("customer")]];
  const telling =
    docks.length === 0 || others.length <= FEW_SITES || others.some((site) => closedBars(plan, site, span).length > 0);
  return [timeline("the docks", docks), telling && timeline("suppliers and customers", others)];
}

/**
 * The stretches of a span in which a site is closed.
 * @param {OpenPlan} plan
 * @param {Site} site
 * @param {number[]} span
 */
function closedBars(plan, site, [start, end]) {
  const closings = [-Infinity, ...site.hours.map(([, close]) => close ?? Infinity)];
  const hours = () =>
    site.hours.map(([open, close]) =>
      close === null ? `from ${plan.calendar.time(open)}` : plan.calendar.span(open, close),
    );
  return closings
    .map((close, window) => [Math.max(start, close), Math.min(end, site.hours[window]?.[0] ?? end)])
    .filter(([from, to]) => to - from > 0.05)
    .map(([from, to]) =>
      bar(plan, siteText(site), "closed", from, to, () => [["Open", hours().slice(0, 6).join(", ")]]),
    );
}

/**
 * @param {OpenPlan} plan
 * @param {Tour} tour
 * @param {Visit} visit
 */
function barsOf(plan, tour, visit) {
  const { from, site } = visit;
  /** @type {Bar[]} */
  const bars = [];
  /** @type {() => [string, string][]} */
  const facts = () =>
    from
      ? [
          ["Leg", `${siteName(from.site)} → ${siteName(site)}${visit.detour ? `; ${detourText(visit.detour)}` : ""}`],
          ["On board", loadText(from.onBoard, tour)],
        ]
      : [["At", siteText(site)]];
  const driving = visit.detour ? "diverted" : "driving";
  let since = from?.depart ?? visit.arrive;
  const driveUntil = (/** @type {number} */ time) =>
    time - since > 0.05 && bars.push(bar(plan, tour.name, driving, since, time, facts));
  for (const rest of visit.breaks) {
    driveUntil(rest);
    since = rest + (tour.breakTime ?? 0);
    bars.push(bar(plan, tour.name, "resting", rest, since, facts));
  }
  driveUntil(visit.arrive - visit.delay);
  if (visit.delay > 0.05) {
    bars.push(bar(plan, tour.name, "delayed", visit.arrive - visit.delay, visit.arrive, facts));
  }
  if (visit.start - visit.arrive > 0.05) {
    bars.push(...closedBars(plan, site, [visit.arrive, visit.start]));
    bars.push(
      bar(plan, tour.name, visit.rests ? "resting" : "waiting", visit.arrive, visit.start, () => [
        ["At", siteText(site)],
      ]),
    );
  }
  return visit.goods.length > 0 ? [...bars, handlingBar(plan, tour, visit)] : bars;
}

/**
 * @param {OpenPlan} plan
 * @param {Tour} tour
 * @param {Visit} visit
 */
function handlingBar(plan, tour, visit) {
  return bar(plan, tour.name, visit.loads ? "loading" : "unloading", visit.start, visit.depart, () => doorFacts(visit));
}

/**
 * @param {OpenPlan} plan
 * @param {Trailer} trailer
 */
function trailerBars(plan, trailer) {
  const waiting = bar(plan, trailer.name, "waiting", trailer.arrive, trailer.start, () => [
    ["At", siteText(trailer.site)],
  ]);
  return [...(trailer.start - trailer.arrive > 0.05 ? [waiting] : []), trailerBar(plan, trailer)];
}

/**
 * @param {OpenPlan} plan
 * @param {Trailer} trailer
 */
function trailerBar(plan, trailer) {
  return bar(plan, trailer.name, "trailer", trailer.start, trailer.depart, () => doorFacts(trailer));
}

/**
 * @param {Visit | Trailer} use
 * @returns {[string, string][]}
 */
function doorFacts(use) {
  return [
    ["At", use.site.doors === 1 ? siteText(use.site) : `${siteText(use.site)}, door ${use.door}`],
    ["Goods", goodsText(use, 5)],
  ];
}

/**
 * @param {OpenPlan} plan
 * @param {Tour} tour
 * @returns {Bar[]}
 */
function breakdownMarks({ details }, { name, visits }) {
  const { site, depart } = visits[visits.length - 1];
  return (details?.alerts ?? [])
    .filter((alert) => alert.isBreakdown && alert.truck === name)
    .map(({ text }) => ({
      activity: "broken",
      from: depart,
      to: depart,
      tip: () => tip(`${name} ${text}`, [["Last stop", siteText(site)]]),
    }));
}

/**
 * @param {OpenPlan} plan
 * @param {Risk} risk
 * @returns {Bar}
 */
function riskMark({ calendar }, { tour, visit, isDuty, deadline, chance, reason }) {
  /** @type {[string, string][]} */
  const facts = [
    [isDuty ? "Duty ends at" : "At", siteText(visit.site)],
    ["Ends", `${calendar.time(visit.depart)}, and must by ${calendar.time(deadline)}`],
    ["Why", reason],
  ];
  return {
    activity: "risk",
    from: visit.depart,
    to: visit.depart,
    tip: () => tip(`${tour.name}: ${chanceText(chance)} in time`, facts),
  };
}

/**
 * @param {OpenPlan} plan
 * @param {string} subject
 * @param {Bar["activity"]} activity
 * @param {number} from
 * @param {number} to
 * @param {() => [string, string][]} facts
 * @returns {Bar}
 */
function bar(plan, subject, activity, from, to, facts) {
  const title = () => `${subject}: ${ACTIVITIES[activity].name.toLowerCase()}, ${duration(to - from)}`;
  return { activity, from, to, tip: () => tip(title(), [["When", plan.calendar.span(from, to)], ...facts()]) };
}
