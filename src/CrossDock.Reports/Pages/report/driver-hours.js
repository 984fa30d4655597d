import { h } from "../shared/dom.js";
import { duration, number } from "../shared/format.js";
import { card } from "../shared/layout.js";
import { longTable } from "./long-table.js";
import { chanceText, siteName } from "./wording.js";

/** @import { OpenPlan, Tour } from "./data.d.ts" */
/** @typedef {{ title: string, read: (tour: Tour) => import("../shared/dom.js").Child }} Column */

/**
 * Each driver's duty, driving and work against their limits.
 * @param {OpenPlan} plan
 */
export function hoursCard({ tours, calendar }) {
  const first = (/** @type {Tour} */ tour) => tour.visits[0];
  const last = (/** @type {Tour} */ tour) => tour.visits[tour.visits.length - 1];
  /** @type {Column[]} */
  const columns = [
    { title: "Start", read: (tour) => calendar.time(first(tour).arrive) },
    { title: "Finish", read: (tour) => calendar.time(last(tour).depart) },
    { title: "Ends at", read: (tour) => last(tour).site !== first(tour).site && siteName(last(tour).site) },
    { title: "Duty", read: (tour) => against(last(tour).depart - first(tour).arrive, tour.maxDuty) },
    { title: "Driving", read: (tour) => against(tour.driving, tour.maxDrive) },
    {
      title: "Most driving between rests",
      read: (tour) => tour.breakAfter !== null && against(tour.longestDrive, tour.breakAfter),
    },
    {
      title: "Most work between rests",
      read: (tour) => tour.maxWork !== null && against(tour.longestWork, tour.maxWork),
    },
    { title: "Rests", read: (tour) => tour.breakTime !== null && number(tour.rests) },
    { title: "In time", read: (tour) => tour.chance !== null && chanceText(tour.chance) },
  ];
  const shown = columns.filter((column) => tours.some(column.read));
  const headings = ["Truck", ...shown.map((column) => column.title)];
  const list = longTable(headings, tours, (tour) => [tour.name, ...shown.map((column) => column.read(tour))]);
  return card("Drivers' hours", "Work is driving and handling.", h("div", "hours", list));
}

/**
 * @param {number} minutes
 * @param {number | null} limit
 */
function against(minutes, limit) {
  return h("span", "unbroken", duration(minutes), limit !== null && h("span", "note", ` of ${duration(limit)}`));
}
