import { COLORS } from "../shared/colors.js";
import { dropDown, fill, h } from "../shared/dom.js";
import { number } from "../shared/format.js";
import { card, meter, swatch, table } from "../shared/layout.js";
import { UNITS, weightNumber } from "../shared/units.js";
import { ACTIVITIES } from "./gantt.js";
import { detourText, goodsText, siteText } from "./wording.js";

/** @import { OpenPlan, Tour, Visit } from "./data.d.ts" */

/** A truck that works for weeks has thousands of stops, which a browser is slow to lay out at once. */
const STOPS_A_PAGE = 200;

/**
 * One truck's day, stop by stop.
 * @param {OpenPlan} plan
 */
export function stopsCard(plan) {
  const pages = plan.tours.flatMap((tour) => {
    const visits = tour.visits.filter(
      (visit) => visit.from || visit.goods.length > 0 || visit.breaks.length > 0 || visit.rests,
    );
    return Array.from({ length: Math.max(1, Math.ceil(visits.length / STOPS_A_PAGE)) }, (_, page) => {
      const first = page * STOPS_A_PAGE;
      const name = visits.length > STOPS_A_PAGE ? `${tour.name}, from stop ${first + 1}` : tour.name;
      return { name, tour, visits: visits.slice(first, first + STOPS_A_PAGE) };
    });
  });
  const holder = h("div", "stops");
  const show = (/** @type {string} */ index) => {
    const { tour, visits } = pages[Number(index)];
    const weighed = tour.visits.some((visit) => visit.onBoard.weight > 0);
    const headings = [
      "Trip",
      `${tour.name} stops at`,
      "Arrive",
      "Start",
      "Finish",
      "Goods",
      `On board (of ${number(tour.capacity)})`,
    ];
    if (weighed) {
      headings.push(tour.maxWeight === null ? UNITS.weight : `${UNITS.weight} (of ${weightNumber(tour.maxWeight)})`);
    }
    const rows = visits.flatMap((visit) => [...restRows(plan, tour, visit), row(plan, tour, visit)]);
    const alerts = (plan.details?.alerts ?? []).filter((alert) => alert.truck === tour.name);
    fill(
      holder,
      alerts.map(({ truck, text }) => h("p", "worse", `${truck} ${text}`)),
      table(
        headings,
        rows.map((cells) => cells.slice(0, headings.length)),
        [0, 1, 5],
      ),
    );
  };
  show("0");
  /** @type {[string, string][]} */
  const options = pages.map((page, index) => [String(index), page.name]);
  return card(
    "Stop by stop",
    "One truck's day.",
    h("div", "controls corner", dropDown("Truck to list", options, "0", show)),
    holder,
  );
}

/**
 * @param {OpenPlan} plan
 * @param {Tour} tour
 * @param {Visit} visit
 */
function restRows({ calendar }, tour, visit) {
  const breaks = visit.breaks.map((start) => [start, start + (tour.breakTime ?? 0)]);
  return [...breaks, ...(visit.rests ? [[visit.arrive, visit.start]] : [])].map((times) => {
    const place = visit.from && times[1] < visit.arrive - visit.delay - 0.05 ? "On the road" : siteText(visit.site);
    const label = h("span", "goods", swatch(ACTIVITIES.resting.color), "Rest");
    return [String(visit.trip), place, "", ...times.map((time) => calendar.time(time)), label, "", ""];
  });
}

/**
 * @param {OpenPlan} plan
 * @param {Tour} tour
 * @param {Visit} visit
 */
function row({ calendar, risks }, tour, visit) {
  const atRisk = risks.some((risk) => risk.visit === visit);
  const detour = visit.detour && h("p", "note", `Diverted: ${detourText(visit.detour)}`);
  const { color } = visit.loads ? ACTIVITIES.loading : ACTIVITIES.unloading;
  return [
    String(visit.trip),
    h(
      "span",
      {},
      siteText(visit.site),
      visit.mark && h("span", "tag", visit.mark),
      atRisk && h("span", "tag", "at risk"),
      detour,
    ),
    ...[visit.arrive, visit.start, visit.depart].map((time) => calendar.time(time)),
    visit.goods.length > 0 &&
      h("span", "goods", swatch(color), `${visit.loads ? "Load" : "Unload"} ${goodsText(visit, 40)}`),
    gauge(visit.onBoard.size, tour.capacity, number),
    gauge(visit.onBoard.weight, tour.maxWeight, weightNumber),
  ];
}

/**
 * @param {number} amount
 * @param {number | null} limit
 * @param {(amount: number) => string} text
 */
function gauge(amount, limit, text) {
  return h("span", "gauge", text(amount), limit !== null && meter(amount / limit, COLORS.muted));
}
