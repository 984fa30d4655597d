import { duration, number, percent } from "../shared/format.js";
import { clockOf, OBJECTIVES, valuesText } from "../shared/objectives.js";
import { UNITS, weightNumber } from "../shared/units.js";

/** @import { Load, Plan, Report, Site, Truck, Visit } from "./data.d.ts" */

/**
 * What a plan stands out for, such as "Recommended" and "Cheapest".
 * @param {Report} report
 * @param {Plan} plan
 */
export function distinctions(report, plan) {
  const bests = report.objectives
    .filter((_, axis) => report.bests[axis] === plan.id)
    .map((name) => OBJECTIVES[name].best);
  return plan.id === report.recommended ? ["Recommended", ...bests] : bests;
}

/** @param {Plan} plan */
export function planName(plan) {
  return plan.name ?? `Plan ${plan.id}`;
}

/**
 * @param {Report} report
 * @returns {[id: string, text: string][]}
 */
export function planOptions(report) {
  return report.plans.map((plan) => [String(plan.id), planText(report, plan)]);
}

/**
 * @param {Report} report
 * @param {Plan} plan
 */
export function planText(report, plan) {
  const name = `Plan ${plan.id}${plan.id === report.recommended ? " ★" : ""}`;
  return `${name}: ${valuesText(report.objectives, plan.values)}${plan.passesLimits ? ", passes a limit" : ""}${plan.details ? "" : " (values only)"}`;
}

/**
 * How a value differs from another: "+12%", "×3.5" or "same".
 * @param {number} value
 * @param {number} base
 */
export function relativeChange(value, base) {
  if (value === base) {
    return "same";
  }
  if (base === 0) {
    return "more";
  }
  const share = Math.abs(value / base - 1);
  return share > 2 ? `×${number(value / base, 1)}` : `${value > base ? "+" : "−"}${percent(share)}`;
}

/**
 * A share says nothing of a time of day, so that differs by minutes.
 * @param {string} objective
 * @param {number} value
 * @param {number} base
 */
export function valueChange(objective, value, base) {
  return clockOf(objective) && value !== base
    ? `${value > base ? "+" : "−"}${duration(Math.abs(value - base)).replace(/ h (\d+) min/, (_, minutes) => `:${minutes.padStart(2, "0")} h`)}`
    : relativeChange(value, base);
}

/** @param {NonNullable<Visit["detour"]>} detour */
export function detourText({ toward, turnsBack }) {
  return turnsBack
    ? `turns back on the way to ${siteName(toward)}`
    : `drives on past ${siteName(toward)}, without stopping`;
}

/** @param {Site} site */
export function siteName(site) {
  return site.name ?? site.id;
}

/**
 * With the id, since two sites may have one name.
 * @param {Pick<Site, "id" | "name">} site
 */
export function siteText(site) {
  return site.name ? `${site.name} (${site.id})` : site.id;
}

/**
 * Such as "12 of 18; 4,200 of 9,000 kg".
 * @param {Load} load
 * @param {Truck} truck
 */
export function loadText({ size, weight }, { capacity, maxWeight }) {
  const payload = maxWeight === null ? "" : ` of ${weightNumber(maxWeight)}`;
  return `${number(size)} of ${number(capacity)}${weight > 0 ? `; ${weightNumber(weight)}${payload} ${UNITS.weight}` : ""}`;
}

/**
 * Rounded down, so that 100% means always.
 * @param {number} chance
 */
export function chanceText(chance) {
  return `${Math.floor(1000 * chance + 1e-6) / 10}%`;
}

/**
 * The share of what is delivered that passes no dock.
 * @param {import("./data.d.ts").Summary} summary
 */
export function directShare({ flows }) {
  return flows.direct / (Object.values(flows).reduce((sum, units) => sum + units, 0) || 1);
}

/**
 * @param {Pick<Visit, "goods">} visit
 * @param {number} most products to name
 */
export function goodsText({ goods }, most) {
  const named = goods.slice(0, most).map(({ product, quantity }) => `${number(quantity)}\u00a0×\u00a0${product.id}`);
  return named.join(", ") + (goods.length > most ? ` and ${goods.length - most} more` : "");
}
