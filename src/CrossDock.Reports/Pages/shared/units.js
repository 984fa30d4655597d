import { number } from "./format.js";

/**
 * @typedef {object} Units those of the planner's own files, as Measures.cs gives them
 * @property {string} distance
 * @property {number} perKilometre
 * @property {string} weight
 * @property {number} perKilogram
 * @property {string | null} currency
 */

/**
 * The page's units. One that has others sets them before it shows anything.
 * @type {Units}
 */
export const UNITS = { distance: "km", perKilometre: 1, weight: "kg", perKilogram: 1, currency: null };

const pennyFormat = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/**
 * @param {number} kilometres
 * @param {number} [digits]
 */
export function distanceText(kilometres, digits) {
  return `${number(kilometres * UNITS.perKilometre, digits)} ${UNITS.distance}`;
}

/**
 * Without its unit.
 * @param {number} kilograms
 */
export function weightNumber(kilograms) {
  return number(kilograms * UNITS.perKilogram);
}

/** @param {number} amount */
export function money(amount) {
  const text = number(amount);
  return withCurrency(UNITS.currency && text.includes(".") ? pennyFormat.format(amount) : text);
}

/**
 * To the penny, for amounts that must add up.
 * @param {number} pennies
 */
export function exactMoney(pennies) {
  return withCurrency(pennyFormat.format(pennies / 100));
}

/**
 * A sign stands before the amount, and a code after it.
 * @param {string} amount
 */
function withCurrency(amount) {
  const currency = UNITS.currency ?? "";
  return /\p{L}$/u.test(currency) ? `${amount}\u00a0${currency}` : currency + amount;
}
