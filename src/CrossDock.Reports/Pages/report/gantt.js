import { axis, chart, plotArea } from "../charts/chart.js";
import { COLORS } from "../shared/colors.js";
import { dropDown, fill, h } from "../shared/dom.js";
import { shortened } from "../shared/format.js";
import { card, legend } from "../shared/layout.js";
import { MINUTE, timeAxis } from "./time-axis.js";

/** @typedef {{ activity: keyof typeof ACTIVITIES, from: number, to: number, tip: () => HTMLElement }} Bar */
/** @typedef {{ name: string, bars: () => Bar[] }} Row */
/** @typedef {{ name: string, at: number, isPast: boolean }} Moment a line across all rows */

/** Each has a thickness of its own as well as a colour. */
export const ACTIVITIES = {
  driving: { name: "Driving", color: COLORS.grey, thickness: 0.24 },
  diverted: { name: "Diverted", color: COLORS.sky, thickness: 0.34 },
  waiting: { name: "Waiting", color: COLORS.vermilion, thickness: 0.46 },
  resting: { name: "Resting", color: COLORS.green, thickness: 0.58 },
  loading: { name: "Loading", color: COLORS.blue, thickness: 0.74 },
  unloading: { name: "Unloading", color: COLORS.orange, thickness: 0.74 },
  trailer: { name: "Unloading a trailer", color: COLORS.purple, thickness: 0.74 },
  delayed: { name: "Delayed", color: COLORS.ink, thickness: 0.34 },
  closed: { name: "Closed", color: COLORS.faint, thickness: 0.92 },
  risk: { name: "At risk of being late", color: COLORS.ink, thickness: 0.7, symbol: "diamond" },
  broken: { name: "Broken down", color: COLORS.vermilion, thickness: 0.9, symbol: "diamond" },
};

const ROWS_A_PAGE = 30;
const MOMENT_CHECK = 10000;

/**
 * Rows of bars over time, a page of rows at once, with a slider to zoom in on some hours.
 * @param {string} title
 * @param {Row[]} rows
 * @param {number[]} span the first and last minute
 * @param {import("./calendar.js").Calendar} calendar
 * @param {() => Moment[]} [moments] asked again and again, since one of them may be the present
 */
export function ganttCard(title, rows, span, calendar, moments) {
  const pageSize = Math.ceil(rows.length / Math.ceil(rows.length / ROWS_A_PAGE));
  const rowHeight = pageSize > 12 ? 18 : 26;
  const key = h("div");
  const below = moments ? 14 : 0;
  let first = 0;
  const view = chart(title, pageSize * rowHeight + 72 + below, (width) => {
    const page = rows.slice(first, first + pageSize);
    const bars = page.flatMap((row, index) =>
      row.bars().map((bar) => ({ ...bar, value: [bar.from * MINUTE, bar.to * MINUTE, index] })),
    );
    const shown = new Set(bars.map((bar) => ACTIVITIES[bar.activity]));
    fill(key, legend(Object.values(ACTIVITIES).filter((activity) => shown.has(activity))));
    const names = Array.from({ length: pageSize }, (_, index) =>
      shortened(page[index]?.name ?? "", width < 500 ? 12 : 26),
    );
    return {
      // Where there is room, a fixed margin lines up the hours of charts that lie one above the other.
      grid: {
        ...plotArea(34 + below),
        top: 4,
        ...(width > 800 && { left: 160, outerBoundsMode: "auto", outerBounds: { left: 4, top: 4 } }),
      },
      xAxis: { ...timeAxis(span, calendar, width), position: "top" },
      yAxis: axis("", {
        type: "category",
        data: names,
        inverse: true,
        splitLine: { show: false },
        axisLabel: { interval: 0, formatter: String },
      }),
      dataZoom: [zoomSlider()],
      series: [
        {
          type: "custom",
          clip: true,
          progressive: 0,
          encode: { x: [0, 1], y: 2 },
          data: bars,
          renderItem: barDrawer(bars, rowHeight),
        },
        ...(moments
          ? [
              momentSeries(
                moments().filter(({ at }) => at >= span[0] && at <= span[1]),
                calendar,
              ),
            ]
          : []),
      ],
    };
  });
  if (moments) {
    follow(moments, view);
  }

  /** @type {[string, string][]} */
  const pages = [];
  for (let row = 0; row < rows.length; row += pageSize) {
    pages.push([String(row), `${row + 1}–${Math.min(row + pageSize, rows.length)} of ${rows.length}`]);
  }
  const pager = dropDown("Rows to show", pages, "0", (row) => {
    first = Number(row);
    view.draw();
  });
  return card(
    title,
    "Drag the ends of the slider to zoom in.",
    pages.length > 1 && h("div", "controls corner", pager),
    key,
    view.element,
  );
}

/**
 * Draws the chart again whenever its moments have moved, for as long as it is on the page.
 * @param {() => Moment[]} moments
 * @param {import("../charts/chart.js").Chart} view
 */
function follow(moments, view) {
  let shown = JSON.stringify(moments());
  const timer = setInterval(() => {
    const latest = JSON.stringify(moments());
    if (!view.element.isConnected) {
      clearInterval(timer);
    } else if (latest !== shown) {
      shown = latest;
      view.draw();
    }
  }, MOMENT_CHECK);
}

/**
 * @param {Moment[]} moments
 * @param {import("./calendar.js").Calendar} calendar
 */
function momentSeries(moments, calendar) {
  const [earliest] = moments.toSorted((a, b) => a.at - b.at);
  const data = moments.map((moment) => {
    const { name, at, isPast } = moment;
    const color = isPast ? COLORS.muted : COLORS.vermilion;

    // Two labels lean away from each other.
    const align = moments.length === 1 ? "center" : moment === earliest ? "right" : "left";
    return {
      xAxis: at * MINUTE,
      lineStyle: { color, type: isPast ? "dashed" : "solid", width: isPast ? 1 : 2 },
      label: {
        color,
        align,
        distance: 2,
        padding: [0, 3],
        fontSize: 11,
        fontWeight: 600,
        formatter: () => `${name} ${calendar.time(at)}`,
      },
    };
  });
  return { type: "line", silent: true, data: [], markLine: { symbol: "none", silent: true, data } };
}

function zoomSlider() {
  return {
    type: "slider",
    filterMode: "weakFilter",
    bottom: 6,
    height: 16,
    showDetail: false,
    showDataShadow: false,
    brushSelect: false,
    handleSize: "130%",
    borderColor: COLORS.faint,
    fillerColor: "#0072b214",
    handleStyle: { borderColor: COLORS.muted },
  };
}

/**
 * @param {Bar[]} bars
 * @param {number} rowHeight
 * @returns {(item: { dataIndex: number, coordSys: { x: number, width: number } }, plane: { value(dimension: number): number, coord(point: number[]): number[] }) => object}
 */
function barDrawer(bars, rowHeight) {
  return (item, plane) => {
    const { color, thickness } = ACTIVITIES[bars[item.dataIndex].activity];
    const [left, middle] = plane.coord([plane.value(0), plane.value(2)]);
    const [right] = plane.coord([plane.value(1), plane.value(2)]);
    const height = Math.round(thickness * rowHeight);
    if ("symbol" in ACTIVITIES[bars[item.dataIndex].activity]) {
      // The last duty ends at the chart's edge, which would cut its mark in half.
      const reach = height / 2;
      const centre = Math.min(right, item.coordSys.x + item.coordSys.width - reach);
      const points = [
        [centre - reach, middle],
        [centre, middle - reach],
        [centre + reach, middle],
        [centre, middle + reach],
      ];
      return { type: "polygon", shape: { points }, style: { fill: color, stroke: "#fff", lineWidth: 1.5 } };
    }

    // A hair's gap tells two bars apart, and a stop that takes no time still shows.
    const width = right - left > 4 ? right - left - 0.7 : Math.max(right - left, 1);
    return {
      type: "rect",
      shape: { x: left, y: Math.round(middle - height / 2), width, height },
      style: { fill: color },
    };
  };
}
