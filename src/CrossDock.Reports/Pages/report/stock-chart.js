import { axis, chart, plotArea, tip } from "../charts/chart.js";
import { COLORS, seriesStyle } from "../shared/colors.js";
import { h } from "../shared/dom.js";
import { number } from "../shared/format.js";
import { card, legend } from "../shared/layout.js";
import { MINUTE, spanOf, timeAxis } from "./time-axis.js";
import { siteName } from "./wording.js";

/** @import { OpenPlan, Report, Site, Visit } from "./data.d.ts" */

/**
 * @param {Report} report
 * @param {OpenPlan} plan
 */
export function stockCard(report, plan) {
  const docks = report.sites
    .filter((site) => site.kind === "dock")
    .map((site) => ({ site, levels: levelsAt(site, plan) }))
    .map((dock) => ({ ...dock, peak: dock.levels.reduce((most, [, level]) => Math.max(most, level), 0) }))
    .filter((dock) => dock.peak > 0);
  if (docks.length === 0) {
    return card("Stock at the dock", null, h("p", "empty", "No dock holds any goods in this plan."));
  }

  const series = docks.flatMap(({ site, levels, peak }, index) => {
    const { color } = seriesStyle(index);
    const line = { type: "line", color, showSymbol: false };
    const data = levels.map(([time, level]) => ({
      value: [time * MINUTE, level],
      tip: () => tip(siteName(site), [[plan.calendar.time(time), number(level)]]),
    }));
    const held = { ...line, step: "end", lineStyle: { width: 1.6 }, areaStyle: { opacity: 0.12 }, data };

    // A limit far above the stock would flatten the curve, and the legend gives it anyway.
    const limit = [data[0], data[data.length - 1]].map(({ value }) => [value[0], site.storage]);
    const near = site.storage !== null && site.storage <= 3 * peak;
    return near
      ? [held, { ...line, tooltip: { show: false }, lineStyle: { type: "dashed", width: 1.2 }, data: limit }]
      : [held];
  });
  const view = chart("Stock at the dock over time", 240, (width) => ({
    grid: plotArea(),
    xAxis: {
      ...timeAxis(spanOf(plan), plan.calendar, width),
      axisPointer: { show: true, label: { show: false }, lineStyle: { color: COLORS.grey } },
    },
    yAxis: axis(""),
    series,
  }));
  const entries = docks.map(({ site, peak }, index) => ({
    name: `${siteName(site)}: at most ${number(peak)}${site.storage === null ? "" : `, with room for ${number(site.storage)}`}`,
    color: seriesStyle(index).color,
    symbol: "line",
  }));
  return card(
    "Stock at the dock",
    "In capacity units, from the start of unloading to the end of loading.",
    view.element,
    legend(entries),
  );
}

/**
 * The stock after each change, counted as the storage limit counts it.
 * @param {Site} dock
 * @param {OpenPlan} plan
 */
function levelsAt(dock, plan) {
  // What a dock demands is simply delivered there, and takes no storage.
  const demanded = new Set(plan.orders.filter((order) => order.site === dock).map((order) => order.product));
  const stored = (/** @type {Pick<Visit, "goods">} */ { goods }) =>
    goods.reduce((sum, { product, quantity }) => sum + (demanded.has(product) ? 0 : quantity * product.size), 0);
  const [start, end] = spanOf(plan);
  const handling = plan.tours
    .flatMap((tour) => tour.visits.filter((visit) => visit.site === dock && stored(visit) > 0))
    .map((visit) => (visit.loads ? [visit.depart, -stored(visit)] : [visit.start, stored(visit)]));
  const brought = plan.trailers
    .filter((trailer) => trailer.site === dock)
    .map((trailer) => [trailer.start, stored(trailer)]);
  const changes = [...handling, ...brought, ...dock.stock.filter(([ready]) => ready > start && ready <= end)].sort(
    (a, b) => a[0] - b[0] || a[1] - b[1],
  );
  let level = dock.stock.reduce((sum, [ready, size]) => sum + (ready <= start ? size : 0), 0);
  const levels = [[start, level]];
  for (const [index, [time, change]] of changes.entries()) {
    level += change;
    if (changes[index + 1]?.[0] !== time) {
      levels.push([time, Math.max(0, level)]);
    }
  }
  return [...levels, [end, Math.max(0, level)]];
}
