/** @import { Report } from "../../../CrossDock.Reports/Pages/report/data.d.ts" */

const DAY = 1440;
const MINUTE = 60000;

/**
 * This computer's time, in minutes from the midnight that begins the day. A day without a date is taken to be under way.
 * @param {Pick<Report, "date" | "offset">} day
 */
export function minutesNow({ date, offset }) {
  const now = new Date();
  const minutes = 60 * now.getHours() + now.getMinutes();
  const today = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate());
  return date ? minutes + (today - Date.parse(date)) / MINUTE : afterStart(minutes, offset);
}

/**
 * A time as people type it, in minutes from that midnight. The node reads more forms; for those this gives nothing.
 * @param {string} text
 * @param {number} offset when the day starts
 */
export function readClock(text, offset) {
  const [, hours, minutes = "0"] =
    /^(\d\d?)(?:[:.](\d\d))?$/.exec(text.trim()) ?? /^(\d\d)(\d\d)$/.exec(text.trim()) ?? [];
  return hours === undefined ? undefined : afterStart(60 * Number(hours) + Number(minutes), offset);
}

/**
 * As a field takes it: 25:30 is on the next day.
 * @param {number} minutes from that midnight
 */
export function typedClock(minutes) {
  const whole = Math.round(minutes);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

/** @type {(minutes: number, offset: number) => number} */
function afterStart(minutes, offset) {
  return minutes < offset ? minutes + DAY : minutes;
}
