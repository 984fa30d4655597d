import { clockLabel } from "../shared/format.js";

const DAY = 1440;
const MILLISECONDS_A_DAY = 86400000;

/** Writes a plan's times as its trip sheets do: they all name their day if the plan passes midnight. */
export class Calendar {
  #date;
  #usual;

  /**
   * @param {string | null} date of the first day
   * @param {number} start the plan's first minute
   * @param {number} end and its last
   */
  constructor(date, start, end) {
    this.#date = date;
    this.#usual = date ? dayOf(start) : 0;
    this.severalDays = dayOf(end) !== this.#usual;
  }

  /** @param {number} minutes */
  time(minutes, withDay = this.severalDays || dayOf(minutes) !== this.#usual) {
    const time = clockLabel(Math.round(minutes) % DAY);
    return withDay ? `${this.day(minutes)} ${time}` : time;
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  span(from, to) {
    return `${this.time(from)} – ${this.time(to, dayOf(to) !== dayOf(from))}`;
  }

  /**
   * Such as "Tue 16 Mar", or "Day 2".
   * @param {number} minutes
   */
  day(minutes) {
    const date = new Date(Date.parse(this.#date ?? "") + dayOf(minutes) * MILLISECONDS_A_DAY);
    if (Number.isNaN(date.getTime())) {
      return `Day ${dayOf(minutes) + 1}`;
    }
    const [weekday, day, month] = date.toUTCString().split(/,? 0?/);
    return `${weekday} ${day} ${month}`;
  }
}

/** @param {number} minutes */
function dayOf(minutes) {
  return Math.floor(Math.round(minutes) / DAY);
}
