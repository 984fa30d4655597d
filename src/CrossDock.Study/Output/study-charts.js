import { axis, chart, plotArea, tip } from "../../CrossDock.Reports/Pages/charts/chart.js";
import { COLORS, seriesStyle } from "../../CrossDock.Reports/Pages/shared/colors.js";
import { compact, shortened } from "../../CrossDock.Reports/Pages/shared/format.js";

/**
 * @typedef {object} Measure
 * @property {string} name
 * @property {string} label
 * @property {string} description
 * @property {(number[] | null)[][]} ranges by variant and instance: minimum, average and maximum
 */

/** The share of an instance's place on the axis that its bars fill. */
const GROUP_WIDTH = 0.76;

/**
 * A bar for each variant's average on each instance, with a whisker from its minimum to its maximum.
 * @param {Measure} measure
 * @param {string[]} variants
 * @param {string[]} instances
 */
export function measureBars(measure, variants, instances) {
  const series = variants.map((variant, index) => ({
    type: "custom",
    encode: { x: 0, y: [1, 2, 3, 4] },
    renderItem: (/** @type {unknown} */ _, /** @type {any} */ api) => bar(api, index, variants.length),
    data: measure.ranges[index].flatMap((range, instance) =>
      range
        ? [{ value: [instance, ...range, 0], tip: () => rangeTip(`${variant} on ${instances[instance]}`, range) }]
        : [],
    ),
  }));
  return chart(`${measure.label} of each variant on each instance`, 250, (width) => ({
    grid: plotArea(),
    xAxis: axis("", {
      type: "category",
      data: instances,
      splitLine: { show: false },
      axisLabel: {
        interval: 0,
        rotate: width / instances.length < 75 ? 35 : 0,
        formatter: (/** @type {string} */ name) => shortened(name, 16),
      },
    }),
    yAxis: axis(""),
    series,
  })).element;
}

/**
 * @param {any} api the chart library's view of one data item
 * @param {number} index of the variant
 * @param {number} count of the variants
 */
function bar(api, index, count) {
  const width = Math.min(60, (GROUP_WIDTH * api.size([1, 0])[0]) / count);
  const x = api.coord([api.value(0), 0])[0] + (index - (count - 1) / 2) * width;
  const [least, mean, most, zero] = [1, 2, 3, 4].map((field) => api.coord([api.value(0), api.value(field)])[1]);
  const shape = { x: x - 0.45 * width, y: mean, width: 0.9 * width, height: zero - mean };
  return {
    type: "group",
    children: [
      { type: "rect", shape, style: { fill: seriesStyle(index).color } },
      { type: "line", shape: { x1: x, y1: least, x2: x, y2: most }, style: { stroke: COLORS.ink, lineWidth: 1 } },
    ],
  };
}

/**
 * @param {string} title
 * @param {number[]} range
 */
function rangeTip(title, range) {
  return tip(
    title,
    ["Minimum", "Average", "Maximum"].map((name, index) => [name, compact(range[index])]),
  );
}

/**
 * @param {string[]} variants
 * @param {() => number[][][]} curves by variant: seconds and hypervolume
 */
export function growthCurves(variants, curves) {
  return chart("Median hypervolume of each variant over time", 300, () => ({
    grid: plotArea(),
    xAxis: axis("Seconds (log scale)", { type: "log" }),
    yAxis: axis("Hypervolume", { scale: true }),
    series: curves().map((curve, index) => ({
      type: "line",
      ...seriesStyle(index),
      symbolSize: 6,
      data: curve.map(([seconds, hypervolume]) => ({
        value: [seconds, hypervolume],
        tip: () =>
          tip(variants[index], [
            ["After", `${compact(seconds)} s`],
            ["Hypervolume", compact(hypervolume)],
          ]),
      })),
    })),
  }));
}
