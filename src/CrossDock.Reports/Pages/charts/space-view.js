import { COLORS } from "../shared/colors.js";
import { caption, chart, pixelPlane, stroke, whenDragged } from "./chart.js";
import { markSeries, unitPoint } from "./marks.js";

/** @typedef {(unit: number[]) => number[]} Projection from the unit cube to pixels */

/** @type {Record<string, number[]>} */
const ARROW_KEYS = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] };

/**
 * The first three objectives in a box that turns when dragged. It projects its own points, so it needs no WebGL.
 * @param {import("./marks.js").Scene} scene
 */
export function spaceView(scene) {
  let turn = -0.6;
  let tilt = 0.38;
  const view = chart("The front in three dimensions", 360, (width, height) => {
    const project = projection(turn, tilt, width, height);
    const stems = scene.marks
      .map((mark) => unitPoint(scene, mark))
      .map(([x, y, z]) =>
        stroke(project([x, y, 0]), project([x, y, z]), scene.marks.length > 30 ? COLORS.rule : COLORS.faint),
      );
    return {
      ...pixelPlane(width, height),
      graphic: [{ type: "group", children: [...box(scene.scales, project, turn), ...stems] }],
      series: markSeries(scene, project),
    };
  });

  /** @type {(right: number, down: number) => void} */
  const rotate = (right, down) => {
    turn += right / 120;
    tilt = Math.max(0.12, Math.min(0.9, tilt + down / 200));
    view.draw();
  };
  whenDragged(view.element, rotate);
  view.element.tabIndex = 0;
  view.element.style.touchAction = "pan-y";
  view.element.addEventListener("keydown", (event) => {
    const step = ARROW_KEYS[event.key];
    if (step) {
      event.preventDefault();
      rotate(step[0], step[1]);
    }
  });
  return view;
}

/**
 * @param {number} turn about the upright axis, in radians
 * @param {number} tilt
 * @param {number} width
 * @param {number} height
 * @returns {Projection}
 */
function projection(turn, tilt, width, height) {
  const wide = Math.min((width - 90) / Math.SQRT2, height * 0.85);
  const tall = (height - 66) / (Math.SQRT2 * Math.sin(tilt) + Math.cos(tilt));
  return ([x, y, z]) => {
    const across = (x - 0.5) * Math.cos(turn) - (y - 0.5) * Math.sin(turn);
    const away = (x - 0.5) * Math.sin(turn) + (y - 0.5) * Math.cos(turn);
    return [
      width / 2 + 14 + wide * across,
      height / 2 - 8 - tall * (away * Math.sin(tilt) + (z - 0.5) * Math.cos(tilt)),
    ];
  };
}

/**
 * The floor and the two far walls, with a scale along the near edges and the left one.
 * @param {import("./scale.js").Scale[]} scales
 * @param {Projection} project
 * @param {number} turn
 */
function box(scales, project, turn) {
  const farX = Math.sin(turn) > 0 ? 1 : 0;
  const farY = Math.cos(turn) > 0 ? 1 : 0;
  const left = [
    [farX, 1 - farY],
    [1 - farX, farY],
  ].sort((a, b) => project([...a, 0])[0] - project([...b, 0])[0])[0];
  /** @type {((at: number) => number[][])[]} the three corners of a grid line on each axis */
  const gridLines = [
    (at) => [
      [at, 1 - farY, 0],
      [at, farY, 0],
      [at, farY, 1],
    ],
    (at) => [
      [1 - farX, at, 0],
      [farX, at, 0],
      [farX, at, 1],
    ],
    (at) => [
      [1 - farX, farY, at],
      [farX, farY, at],
      [farX, 1 - farY, at],
    ],
  ];
  const lines = gridLines.flatMap((cornersAt, axis) =>
    [...scales[axis].ticks.map((tick) => tick.at), 0, 1].flatMap((at) => {
      const [a, b, c] = cornersAt(at).map(project);
      const color = at === 0 || at === 1 ? COLORS.grey : COLORS.rule;
      return [stroke(a, b, color), stroke(b, c, color)];
    }),
  );
  return [
    ...lines,
    ...edgeScale(scales[0], (at) => project([at, 1 - farY, 0]), 1),
    ...edgeScale(scales[1], (at) => project([1 - farX, at, 0]), 1),
    ...edgeScale(scales[2], (at) => project([...left, at]), -1),
  ];
}

/**
 * @param {import("./scale.js").Scale} scale
 * @param {(at: number) => number[]} pixelAt
 * @param {number} side 1 to write under the edge, -1 to write on its left
 */
function edgeScale(scale, pixelAt, side) {
  const [start, end] = [pixelAt(0), pixelAt(1)];
  const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
  const slope = side < 0 ? -Math.PI / 2 : Math.atan((end[1] - start[1]) / (end[0] - start[0]));
  const outward = side < 0 ? [-1.45, 0] : [-Math.sin(slope) * 1.3, Math.cos(slope)];
  /** @type {(at: number, gap: number) => number[]} */
  const beside = (at, gap) => pixelAt(at).map((pixel, axis) => pixel + gap * outward[axis]);
  const every = Math.ceil((scale.ticks.length * (side < 0 ? 16 : 30)) / Math.max(length, 1));
  const ticks = scale.ticks
    .filter((_, index) => index % every === 0)
    .map((tick) => caption(beside(tick.at, 13), tick.label));
  return [...ticks, { ...caption(beside(0.5, 32), scale.title, { fontSize: 12, fill: COLORS.ink }), rotation: -slope }];
}
