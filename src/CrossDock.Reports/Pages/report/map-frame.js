import { caption, stroke, whenDragged } from "../charts/chart.js";
import { roundStep } from "../charts/scale.js";
import { COLORS } from "../shared/colors.js";
import { h } from "../shared/dom.js";
import { number } from "../shared/format.js";
import { UNITS } from "../shared/units.js";

/** @import { Report, Site } from "./data.d.ts" */

/** Across and up. A name is centred above its site, so it needs more room at the sides. */
const MARGINS = [44, 26];
const MOST_ZOOM = 64;
const [SEA, LAND] = ["#dcebf5", "#fbfaf6"];

/** Where the sites lie on a map, as the reader zooms and drags it. */
export class MapFrame {
  zoom = 1;
  #shift = [0, 0];

  /** @param {Report} report */
  constructor(report) {
    this.toScale = report.positions;
    this.outlines = report.land;
    this.places = report.positions
      ? new Map(report.sites.map((site) => [site, [site.x, site.y]]))
      : diagram(report.sites);
    const ranges = [0, 1].map((axis) => [...this.places.values()].map((place) => place[axis]).sort((a, b) => a - b));
    this.middle = ranges.map((values) => (values[0] + values[values.length - 1]) / 2);
    this.extent = ranges.map((values) => values[values.length - 1] - values[0] || (report.land ? 1 : 1e-3));
  }

  /**
   * Pixels a unit, across and up. A map has the same both ways; a diagram fills its frame.
   * @param {number} width
   * @param {number} height
   */
  #scales(width, height) {
    const fitting = [width, height].map((size, axis) => (this.zoom * (size - 2 * MARGINS[axis])) / this.extent[axis]);
    return this.toScale ? fitting.map(() => Math.min(...fitting)) : fitting;
  }

  /**
   * @param {number} width
   * @param {number} height
   * @returns {(site: Site) => number[]}
   */
  projection(width, height) {
    const pixel = this.#pixels(width, height);
    return (site) => pixel(this.places.get(site) ?? this.middle);
  }

  /**
   * @param {number} width
   * @param {number} height
   * @returns {(place: number[]) => number[]}
   */
  #pixels(width, height) {
    const [across, up] = this.#scales(width, height);
    return ([x, y]) => [
      width / 2 + this.#shift[0] + across * (x - this.middle[0]),
      height / 2 + this.#shift[1] - up * (y - this.middle[1]),
    ];
  }

  /**
   * The sea, and the countries on it.
   * @param {number} width
   * @param {number} height
   */
  land(width, height) {
    const pixel = this.#pixels(width, height);
    const style = { fill: LAND, stroke: COLORS.grey, lineJoin: "round" };
    const countries = this.outlines?.map((ring) => ({
      type: "polygon",
      silent: true,
      shape: { points: ring.map(pixel) },
      style,
    }));
    return countries
      ? [{ type: "rect", silent: true, shape: { width, height }, style: { fill: SEA } }, ...countries]
      : [];
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  scaleBar(width, height) {
    const pixels = this.#scales(width, height)[0] / UNITS.perKilometre;
    const length = roundStep(40 / pixels);
    const bar = stroke([10, height - 10], [10 + length * pixels, height - 10], COLORS.ink);
    return this.toScale
      ? [bar, caption([10, height - 20], `${number(length, 3)} ${UNITS.distance}`, { align: "left" })]
      : [];
  }

  /**
   * Buttons to zoom, rather than the wheel, which the reader needs for the page.
   * @param {import("../charts/chart.js").Chart} map
   */
  controls(map) {
    whenDragged(map.element, (right, down) => {
      if (this.zoom > 1) {
        this.#shift = [this.#shift[0] + right, this.#shift[1] + down];
        map.draw();
      }
    });
    const zoomBy = (/** @type {number} */ factor) => () => {
      const zoom = Math.max(1, Math.min(MOST_ZOOM, this.zoom * factor));
      this.#shift = this.#shift.map((pixels) => (zoom === 1 ? 0 : (pixels * zoom) / this.zoom));
      this.zoom = zoom;
      map.element.style.touchAction = zoom > 1 ? "none" : "";
      map.draw();
    };
    return [
      h("button", { ariaLabel: "Zoom in", onclick: zoomBy(2) }, "+"),
      h("button", { ariaLabel: "Zoom out", onclick: zoomBy(0.5) }, "−"),
    ];
  }
}

/**
 * For sites without positions: suppliers on an arc to the left, customers to the right, docks between them.
 * @param {Site[]} sites
 */
function diagram(sites) {
  /** @type {Map<Site, number[]>} */
  const places = new Map();
  for (const [kind, side] of Object.entries({ supplier: -1, dock: 0, customer: 1 })) {
    const alike = sites.filter((site) => site.kind === kind);
    for (const [index, site] of alike.entries()) {
      const angle = 2.2 * (0.5 - (index + 0.5) / alike.length);
      places.set(site, [side * Math.cos(angle), Math.sin(angle) * (side === 0 ? 0.6 : 1)]);
    }
  }
  return places;
}
