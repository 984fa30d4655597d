import { card, grid } from "../shared/layout.js";
import { pairView } from "./pair-view.js";
import { parallelView } from "./parallel-view.js";
import { scaleOf } from "./scale.js";
import { spaceView } from "./space-view.js";

/**
 * All the views of a front: `pairs` holds one for each two objectives, `whole` the 3D view and the parallel coordinates.
 * Both are empty for one objective. Put either or both on the page, and call `show` whenever the marks change.
 * @param {string[]} objectives
 */
export function frontViews(objectives) {
  /** @type {import("./marks.js").Scene} */
  const scene = { objectives, marks: [], scales: objectives.map((objective) => scaleOf(objective, [])) };
  const pairs = objectives.flatMap((_, across) =>
    objectives.slice(across + 1).map((_, step) => pairView(scene, across, across + 1 + step)),
  );
  const space = objectives.length >= 3 ? spaceView(scene) : undefined;
  const parallel = objectives.length >= 2 ? parallelView(scene) : undefined;
  const spaceTitle = objectives.length === 3 ? "All three together" : "The first three together";
  return {
    pairs: grid(
      "thirds",
      pairs.map((pair) => card(pair.title, null, pair.element)),
    ),
    whole: grid(
      "halves",
      space && card(spaceTitle, "Drag to turn the box.", space.element),
      parallel &&
        card(
          "Parallel coordinates",
          "One line a plan; lower is better. Crossing lines are trade-offs.",
          parallel.element,
        ),
    ),
    /** @param {import("./marks.js").Mark[]} marks */
    show(marks) {
      const valuesOn = (/** @type {number} */ axis) => marks.map((mark) => mark.values[axis]);
      scene.marks = marks;
      scene.scales = objectives.map((objective, axis) => scaleOf(objective, valuesOn(axis)));
      for (const view of [...pairs, space, parallel]) {
        view?.draw();
      }
    },
  };
}
