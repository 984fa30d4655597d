import { dropDown, fill, h } from "../shared/dom.js";
import { number } from "../shared/format.js";
import { card } from "../shared/layout.js";
import { exactMoney, UNITS } from "../shared/units.js";
import { longTable } from "./long-table.js";

/** @import { OpenPlan, Trip } from "./data.d.ts" */
/** @typedef {{ name: string, trips: Trip[], dropped?: number }} Line */

/** In the order of CostPart. */
export const TRIP_PARTS = ["For distance", "For legs", "Fixed", "For duty", "For transfers", "For docks"];

/**
 * What each truck, or each trip, costs.
 * @param {OpenPlan} plan
 */
export function costTableCard(plan) {
  const all = plan.tours.flatMap((tour) => tour.trips);
  const parts = [...TRIP_PARTS.keys()].filter((part) => all.some((trip) => trip.costs[part] > 0));
  const { dropped } = plan.costs;
  /** @type {Record<string, () => Line[]>} */
  const views = {
    truck: () => plan.tours,
    trip: () =>
      plan.tours.flatMap(({ name, trips }) =>
        trips.map((trip, index) => ({ name: `${name}, trip ${index + 1}`, trips: [trip] })),
      ),
  };
  const holder = h("div", "costs");
  const show = (/** @type {string} */ view) => {
    const unserved = dropped > 0 ? [{ name: "Orders left unserved", trips: [], dropped }] : [];
    const lines = [{ name: "The whole plan", trips: all, dropped }, ...views[view](), ...unserved];
    const headings = [
      view === "truck" ? "Truck" : "Trip",
      "Cost",
      ...parts.map((part) => TRIP_PARTS[part]),
      UNITS.distance,
    ];
    fill(
      holder,
      longTable(headings, lines, (line) => cells(line, parts)),
    );
  };
  show("truck");
  const options = Object.keys(views).map((view) => /** @type {[string, string]} */ ([view, `By ${view}`]));
  const note =
    "A truck's fixed cost and its share of the docks go to its trips by their hours. Each order's cost is under Orders.";
  return card(
    "Cost by truck and trip",
    note,
    h("div", "controls corner", dropDown("Costs to list", options, "truck", show)),
    holder,
  );
}

/**
 * @param {Line} line
 * @param {number[]} parts
 */
function cells({ name, trips, dropped = 0 }, parts) {
  const sum = (/** @type {(trip: Trip) => number} */ read) => trips.reduce((total, trip) => total + read(trip), 0);
  const amounts = parts.map((part) => sum((trip) => trip.costs[part]));
  const total = amounts.reduce((first, second) => first + second, dropped);
  const rest = [...amounts.map(exactMoney), number(sum((trip) => trip.distance) * UNITS.perKilometre, 0)];
  return [name, h("b", {}, exactMoney(total)), ...rest.map((text) => trips.length > 0 && text)];
}
