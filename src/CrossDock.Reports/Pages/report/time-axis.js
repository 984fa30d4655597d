import { axis } from "../charts/chart.js";

/** The chart library's time axis counts milliseconds, and places its ticks on whole hours and days. */
export const MINUTE = 60000;

/**
 * @param {number[]} span the first and last minute
 * @param {import("./calendar.js").Calendar} calendar
 * @param {number} width of the chart
 */
export function timeAxis([start, end], calendar, width) {
  const formatter = (/** @type {number} */ time, /** @type {number} */ tick) => {
    const minutes = Math.round(time / MINUTE);
    return minutes % 1440 === 0 && calendar.severalDays
      ? calendar.day(minutes)
      : calendar.time(minutes, tick === 0 && calendar.severalDays);
  };
  return axis("", {
    type: "time",
    min: start * MINUTE,
    max: Math.max(end, start + 1) * MINUTE,
    minInterval: MINUTE,
    splitNumber: Math.max(3, Math.round(width / 130)),
    axisLabel: { formatter },
  });
}

/**
 * From the whole hour before anything happens in these plans to the end of the last.
 * @param {import("./data.d.ts").OpenPlan[]} plans
 */
export function spanOf(...plans) {
  const working = plans.filter((plan) => plan.tours.length > 0);
  const trailers = working.flatMap((plan) => plan.trailers);
  const start = Math.min(...[...working, ...trailers].map((each) => each.start));
  return [
    60 * Math.floor(start / 60),
    Math.max(...working.map((plan) => plan.end), ...trailers.map((trailer) => trailer.depart)),
  ];
}
