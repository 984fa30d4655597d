import { Calendar } from "../../../CrossDock.Reports/Pages/report/calendar.js";
import { setClock } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { UNITS } from "../../../CrossDock.Reports/Pages/shared/units.js";

const MILE = 1.609344;
const POUND = 0.45359237;

/**
 * Has the page show the units and the clock times of the day that is open.
 * @param {import("./data.d.ts").RunReading} reading
 */
export function useReading({ units, start }) {
  const [date = null, time = "00:00:00"] = start?.split("T") ?? [];
  const [hours, minutes, seconds] = time.split(":").map(Number.parseFloat);
  const offset = 60 * hours + minutes + seconds / 60;
  const calendar = new Calendar(date, offset, offset);
  setClock({ offset, text: (moment) => calendar.time(moment) });
  useUnits(units);
}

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
