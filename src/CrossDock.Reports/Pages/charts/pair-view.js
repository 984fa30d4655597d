import { OBJECTIVES } from "../shared/objectives.js";
import { axis, chart, plotArea } from "./chart.js";
import { markSeries } from "./marks.js";

/**
 * The front seen along two of its objectives.
 * @param {import("./marks.js").Scene} scene
 * @param {number} across
 * @param {number} up
 */
export function pairView(scene, across, up) {
  const title = `${OBJECTIVES[scene.objectives[up]].label} against ${OBJECTIVES[scene.objectives[across]].label.toLowerCase()}`;
  const view = chart(title, 270, () => ({
    grid: plotArea(),
    xAxis: scaleAxis(scene.scales[across]),
    yAxis: scaleAxis(scene.scales[up]),
    series: markSeries(scene, (unit) => [unit[across], unit[up]]),
  }));
  return { title, ...view };
}

/** @param {import("./scale.js").Scale} scale */
function scaleAxis({ title, ticks }) {
  const customValues = ticks.map((tick) => tick.at);
  const formatter = (/** @type {number} */ at) => ticks.find((tick) => Math.abs(tick.at - at) < 1e-9)?.label ?? "";
  return axis(title, {
    min: 0,
    max: 1,
    axisTick: { show: false, customValues },
    axisLabel: { customValues, formatter },
  });
}
