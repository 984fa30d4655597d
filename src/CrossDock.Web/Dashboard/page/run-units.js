import { Calendar } from "../../../CrossDock.Reports/Pages/report/calendar.js";
import { setClock } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { UNITS } from "../../../CrossDock.Reports/Pages/shared/units.js";
import { poll } from "./poller.js";

/** @import { RunReading } from "./data.d.ts" */

const MILE = 1.609344;
const POUND = 0.45359237;

/**
 * Asks how a run's files were read until it has an answer, and has the page show that day's units and clock times.
 * @param {import("./api.js").Api} api
 * @param {string} run its id
 * @param {(reading: RunReading) => void} onRead
 * @returns {() => void} stops asking
 */
export function awaitReading(api, run, onRead) {
  /** @param {RunReading} reading */
  function read(reading) {
    stop();
    useReading(reading);
    onRead(reading);
  }

  const stop = poll(api, `runs/${run}/reading`, read, () => {});
  return stop;
}

/** @param {RunReading} reading */
function useReading({ units, start }) {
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
