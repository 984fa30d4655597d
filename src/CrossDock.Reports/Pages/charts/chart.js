import { COLORS } from "../shared/colors.js";
import { h } from "../shared/dom.js";
import { compact } from "../shared/format.js";

/** @typedef {import("echarts").EChartsCoreOption} Option */

/**
 * @typedef {object} Chart
 * @property {HTMLElement} element
 * @property {() => void} draw draws it again from its current state
 */

/**
 * A chart that is drawn once it has a place on the page, follows that place's width, and is freed when it leaves the page.
 * A data item may carry `tip`, a function that gives its tooltip, and `pick`, a function to call when it is clicked.
 * @param {string} description for screen readers
 * @param {number} height in pixels
 * @param {(width: number, height: number) => Option} optionFor
 * @returns {Chart}
 */
export function chart(description, height, optionFor) {
  const element = h("div", { className: "chart", role: "img", ariaLabel: description });
  element.style.height = `${height}px`;
  /** @type {ReturnType<typeof echarts.init> | undefined} */
  let instance;

  function draw() {
    const option = instance && optionFor(instance.getWidth(), instance.getHeight());
    instance?.setOption({ ...baseOption(), ...option }, { replaceMerge: ["series", "graphic"] });
  }

  new ResizeObserver(() => {
    if (!element.isConnected) {
      instance?.dispose();
      instance = undefined;
    } else if (element.clientWidth > 0 && element.clientWidth !== instance?.getWidth()) {
      instance?.resize();
      instance ??= mount(element);
      draw();
    }
  }).observe(element);
  return { element, draw };
}

/** @param {HTMLElement} element */
function mount(element) {
  const instance = echarts.init(element);
  instance.on("click", (/** @type {any} */ event) => event.data?.pick?.());
  return instance;
}

function baseOption() {
  return {
    animation: false,
    useUTC: true,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    // The library's own tooltips are markup with inline styles, which the pages' security policy forbids.
    tooltip: {
      confine: true,
      borderColor: COLORS.faint,
      formatter: (/** @type {any} */ item) => [item].flat()[0]?.data?.tip?.() ?? "",
    },
  };
}

/**
 * @param {string} title
 * @param {[name: string, value: string][]} rows
 */
export function tip(title, rows) {
  const lines = rows.map(([name, value]) => h("div", {}, h("span", {}, name), h("span", {}, value)));
  return h("div", "tip", h("b", {}, title), lines);
}

/**
 * An axis of numbers in the pages' style.
 * @param {string} name
 * @param {Record<string, unknown> & { axisLabel?: object }} [overrides]
 */
export function axis(name, overrides = {}) {
  return {
    type: "value",
    name,
    nameLocation: "middle",
    nameGap: 26,
    nameTextStyle: { color: COLORS.muted },
    axisLine: { show: false, onZero: false, lineStyle: { color: COLORS.faint } },
    axisTick: { show: false },
    splitLine: { show: true, lineStyle: { color: COLORS.rule } },
    ...overrides,
    axisLabel: { color: COLORS.muted, fontSize: 11, hideOverlap: true, formatter: compact, ...overrides.axisLabel },
  };
}

/** Margins that grow to hold the axes' labels and names. */
export function plotArea(bottom = 4) {
  return { left: 4, right: 14, top: 12, bottom, outerBoundsMode: "same", outerBoundsContain: "all" };
}

/**
 * Hidden axes on which a point's coordinates are its pixels, for charts that do their own projection.
 * @param {number} width
 * @param {number} height
 */
export function pixelPlane(width, height) {
  return {
    grid: { left: 0, right: 0, top: 0, bottom: 0, outerBoundsMode: "none" },
    xAxis: { show: false, min: 0, max: width },
    yAxis: { show: false, min: 0, max: height, inverse: true },
  };
}

/**
 * A line on a pixel plane, under the series.
 * @param {number[]} from
 * @param {number[]} to
 * @param {string} color
 */
export function stroke(from, to, color) {
  return { type: "polyline", silent: true, shape: { points: [from, to] }, style: { stroke: color } };
}

/**
 * Text on a pixel plane, over the series.
 * @param {number[]} at
 * @param {string} text
 * @param {object} [style]
 */
export function caption([x, y], text, style = {}) {
  const font = {
    fontFamily: getComputedStyle(document.body).fontFamily,
    fontSize: 11,
    fill: COLORS.muted,
    stroke: "#fff",
    lineWidth: 3,
  };
  return {
    type: "text",
    silent: true,
    z: 20,
    x,
    y,
    style: { text, ...font, align: "center", verticalAlign: "middle", ...style },
  };
}

/**
 * @param {HTMLElement} element
 * @param {(right: number, down: number) => void} onDrag given the pixels moved since its last call
 */
export function whenDragged(element, onDrag) {
  /** @type {PointerEvent | undefined} */
  let last;
  element.addEventListener("pointerdown", (event) => {
    last = event;
  });
  element.addEventListener("pointermove", (event) => {
    if (last && event.buttons === 1) {
      onDrag(event.clientX - last.clientX, event.clientY - last.clientY);
    }
    last = event;
  });
}
