import { COLORS } from "../shared/colors.js";
import { clockLabel, number } from "../shared/format.js";
import { card } from "../shared/layout.js";
import { clockOf, OBJECTIVES, valueText } from "../shared/objectives.js";
import { axis, chart, plotArea, tip } from "./chart.js";

/**
 * The front at one moment of a run.
 * @typedef {object} Progress
 * @property {number} generation
 * @property {number} seconds
 * @property {number} nps
 * @property {number} hypervolume
 * @property {number[]} best
 */

/**
 * How the hypervolume, the number of plans and each objective's best value went over a run.
 * @param {string[]} objectives
 */
export function convergenceViews(objectives) {
  /** @type {Progress[]} */
  let history = [];

  /**
   * @param {string} title
   * @param {string} note
   * @param {(point: Progress) => number} read
   * @param {(value: number) => string} text
   * @param {object} [axisLabel]
   */
  function curve(title, note, read, text, axisLabel) {
    const rows = (/** @type {Progress} */ point) =>
      tip(`Generation ${number(point.generation, 0)}`, [
        [title, text(read(point))],
        ["After", `${number(point.seconds)} s`],
      ]);
    const view = chart(`${title} over the run`, 170, () => ({
      grid: plotArea(),
      xAxis: axis("Seconds of search", {
        max: "dataMax",
        splitLine: { show: false },
        axisLabel: { showMaxLabel: false },
      }),
      yAxis: axis("", {
        scale: true,
        splitNumber: 3,
        axisLabel,
        minInterval: history.every((point) => Number.isInteger(read(point))) ? 1 : 0,
      }),
      series: [
        {
          type: "line",
          step: "end",
          color: COLORS.blue,
          symbol: "circle",
          symbolSize: 12,
          itemStyle: { opacity: 0 },
          emphasis: { itemStyle: { opacity: 1 } },
          areaStyle: { opacity: 0.07, origin: "start" },
          data: history.map((point, index) => ({
            value: [point.seconds, read(point)],
            tip: () => rows(point),
            ...(index === history.length - 1 && { symbolSize: 7, itemStyle: { opacity: 1 } }),
          })),
        },
      ],
    }));
    return { ...view, card: card(title, note, view.element) };
  }

  const reached = (/** @type {Progress} */ point) => (100 * point.hypervolume) / (history.at(-1)?.hypervolume || 1);
  const ofFront = [
    curve(
      "Hypervolume",
      "In percent of its latest value. Flat means settled.",
      reached,
      (value) => `${number(value)}%`,
    ),
    curve("Plans on the front", "None is beaten on every objective by another.", (point) => point.nps, number),
  ];
  const ofObjectives = objectives.map((name, index) => {
    const { label, kind } = OBJECTIVES[name];
    const clock = clockOf(name);
    const note = `Of any plan so far${kind === "time" && !clock ? ", in minutes" : ""}.`;
    return curve(
      `${kind === "count" ? "Fewest" : "Lowest"} ${label.toLowerCase()}`,
      note,
      (point) => point.best[index],
      (value) => valueText(name, value),
      clock && { formatter: (/** @type {number} */ value) => clockLabel(value + clock.offset) },
    );
  });
  const views = objectives.length > 1 ? [...ofFront, ...ofObjectives] : ofObjectives;
  return {
    /** The one that best says whether the run still improves comes first. */
    cards: views.map((view) => view.card),
    /** @param {Progress[]} points oldest first */
    show(points) {
      history = points;
      for (const view of views) {
        view.draw();
      }
    },
  };
}
