import { UNITS } from "../../../CrossDock.Reports/Pages/shared/units.js";

const MILE = 1.609344;
const POUND = 0.45359237;

/**
 * Has the page show all figures in the units of the run or the depot that is open.
 * @param {import("./data.d.ts").Units} units
 */
export function useUnits({ distance, weight, currency }) {
  Object.assign(
    UNITS,
    distance === "miles" ? { distance: "miles", perKilometre: 1 / MILE } : { distance: "km", perKilometre: 1 },
    weight === "pounds" ? { weight: "lb", perKilogram: 1 / POUND } : { weight: "kg", perKilogram: 1 },
    { currency },
  );
}
