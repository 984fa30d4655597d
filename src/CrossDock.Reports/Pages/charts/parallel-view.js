import { COLORS } from "../shared/colors.js";
import { caption, chart, pixelPlane, stroke } from "./chart.js";
import { markActions, unitPoint } from "./marks.js";

const TITLE = { fontSize: 12, lineHeight: 15, fill: COLORS.ink, verticalAlign: "top" };

/**
 * Each plan as a line across one upright axis for each objective.
 * @param {import("./marks.js").Scene} scene
 */
export function parallelView(scene) {
  return chart("The front in parallel coordinates", 360, (width, height) => {
    /** @type {(axis: number, at: number) => number[]} */
    const pixel = (axis, at) => [
      58 + ((width - 116) * axis) / (scene.scales.length - 1),
      height - 8 - (height - 48) * at,
    ];
    const axes = scene.scales.flatMap((scale, axis) => [
      stroke(pixel(axis, 0), pixel(axis, 1), COLORS.muted),
      caption([pixel(axis, 1)[0], 2], scale.title.replace(" (", "\n("), TITLE),
      ...scale.ticks.map((tick) => {
        const [x, y] = pixel(axis, tick.at);
        return axis === 0
          ? caption([x - 6, y], tick.label, { align: "right" })
          : caption([x + 6, y], tick.label, { align: "left" });
      }),
    ]);
    const data = scene.marks.map((mark) => ({
      coords: unitPoint(scene, mark).map((at, axis) => pixel(axis, at)),
      lineStyle: lineOf(mark.style, scene.marks.length),
      ...markActions(scene, mark),
    }));
    const emphasis = { lineStyle: { width: 3, opacity: 1 } };
    return {
      ...pixelPlane(width, height),
      graphic: [{ type: "group", children: axes }],
      series: [{ type: "lines", zlevel: 0, coordinateSystem: "cartesian2d", polyline: true, emphasis, data }],
    };
  });
}

/**
 * @param {import("./marks.js").MarkStyle} style
 * @param {number} lines the more there are, the fainter each is drawn
 */
function lineOf({ color, symbol, prominent }, lines) {
  if (symbol === "ring") {
    return { color, width: 2, opacity: 1, type: "dashed" };
  }
  return prominent
    ? { color, width: 4, opacity: 1 }
    : { color, width: 1.2, opacity: Math.max(0.3, Math.min(0.9, 3 / Math.sqrt(lines))) };
}
