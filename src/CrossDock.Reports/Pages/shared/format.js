const formats = [0, 1, 2, 3].map((digits) => new Intl.NumberFormat("en-US", { maximumFractionDigits: digits }));
const compactFormat = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

/**
 * With fewer decimals as it grows, unless told how many.
 * @param {number} value
 * @param {number} [digits] at most 3
 */
export function number(value, digits = Math.abs(value) >= 1000 ? 0 : Math.abs(value) >= 10 ? 1 : 2) {
  return formats[digits].format(value);
}

/**
 * Short enough for an axis: 125K, 3.1M.
 * @param {number} value
 */
export function compact(value) {
  const size = Math.abs(value);
  return size >= 1e15
    ? value.toExponential(2)
    : size >= 1e5
      ? compactFormat.format(value)
      : number(value, size < 1 ? 3 : 2);
}

/** @param {number} share from 0 to 1 */
export function percent(share) {
  if (share > 0 && share < 0.0005) {
    return "<0.1%";
  }
  return `${number(100 * share, share < 0.1 || (share > 0.99 && share < 1) ? 1 : 0)}%`;
}

/**
 * @param {number} amount
 * @param {string} noun whose plural ends in s
 */
export function count(amount, noun) {
  return `${number(amount, 0)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** From here on, in minutes, a time reads better in days than in hours. */
export const MANY_DAYS = 10 * 1440;

/** @param {number} minutes */
export function duration(minutes) {
  const whole = Math.round(minutes);
  if (whole >= MANY_DAYS) {
    const hours = Math.round(minutes / 60);
    return `${number(Math.floor(hours / 24), 0)} days${hours % 24 === 0 ? "" : ` ${hours % 24} h`}`;
  }
  if (whole < 60) {
    return `${number(minutes, minutes < 10 ? 1 : 0)} min`;
  }
  return `${number(Math.floor(whole / 60), 0)} h${whole % 60 === 0 ? "" : ` ${whole % 60} min`}`;
}

/**
 * Short enough for an axis: 07:30, and a day later 07:30+1.
 * @param {number} minutes from midnight
 */
export function clockLabel(minutes) {
  const whole = Math.round(minutes);
  const time = [Math.floor(whole / 60) % 24, whole % 60].map((part) => String(part).padStart(2, "0")).join(":");
  return whole < 1440 ? time : `${time}+${Math.floor(whole / 1440)}`;
}

/**
 * @param {string} name
 * @param {number} length
 */
export function shortened(name, length) {
  return name.length > length ? `${name.slice(0, length - 1)}…` : name;
}
