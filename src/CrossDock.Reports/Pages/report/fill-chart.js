import { axis, chart, plotArea, tip } from "../charts/chart.js";
import { COLORS } from "../shared/colors.js";
import { number, percent } from "../shared/format.js";
import { card, legend } from "../shared/layout.js";
import { UNITS } from "../shared/units.js";

const BANDS = ["Empty", "1–20%", "21–40%", "41–60%", "61–80%", "81–100%"];

const MEASURES = /** @type {const} */ ([
  { name: "By room", color: COLORS.blue, amount: "size", limit: "capacity" },
  { name: "By weight", color: COLORS.orange, amount: "weight", limit: "maxWeight" },
]).slice();

/**
 * The distance driven at each level of fill.
 * @param {import("./data.d.ts").OpenPlan} plan
 */
export function fillCard(plan) {
  const weighed = plan.tours.some(
    (tour) => tour.maxWeight !== null && tour.visits.some((visit) => visit.onBoard.weight > 0),
  );
  const measures = weighed ? MEASURES : MEASURES.slice(0, 1);
  const view = chart("Distance driven by how full the truck is", 264, (width) => ({
    grid: { ...plotArea(), top: 22 },
    xAxis: axis(`Share of the truck's ${weighed ? "capacity and payload" : "capacity"} in use`, {
      type: "category",
      data: BANDS,
      splitLine: { show: false },
      axisLabel: { interval: 0, hideOverlap: false, fontSize: width < 400 ? 9 : 11, formatter: String },
    }),
    yAxis: axis(UNITS.distance),
    series: measures.map((measure) => bars(plan, measure)),
  }));
  return card(
    "Truck fill",
    "The distance driven, by how full the truck is.",
    view.element,
    weighed && legend(measures),
  );
}

/**
 * @param {import("./data.d.ts").OpenPlan} plan
 * @param {(typeof MEASURES)[number]} measure
 */
function bars(plan, { name, color, amount, limit }) {
  const distances = BANDS.map(() => 0);
  for (const tour of plan.tours.filter((each) => each[limit] !== null)) {
    for (const { from, distance } of tour.visits) {
      const fill = (from?.onBoard[amount] ?? 0) / (tour[limit] || 1);
      distances[fill === 0 ? 0 : Math.max(1, Math.min(5, Math.ceil(5 * fill - 1e-9)))] += distance * UNITS.perKilometre;
    }
  }
  const total = distances.reduce((sum, distance) => sum + distance, 0) || 1;
  const data = distances.map((distance, band) => ({
    value: distance,
    itemStyle: { color, opacity: band === 0 ? 0.45 : 1, borderRadius: [3, 3, 0, 0] },
    label: {
      show: distance > 0,
      position: "top",
      fontSize: 11,
      opacity: 1,
      color: COLORS.ink,
      formatter: () => percent(distance / total),
    },
    tip: () =>
      tip(band === 0 ? "Empty" : `${BANDS[band]} full, ${name.toLowerCase()}`, [
        ["Driven", `${number(distance, 0)} ${UNITS.distance}`],
      ]),
  }));
  return { type: "bar", barCategoryGap: "24%", barGap: "8%", labelLayout: { hideOverlap: true }, data };
}
