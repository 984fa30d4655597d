import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { number, percent } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { card, meter, swatch, table } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { kindOf } from "./labels.js";

/** @import { Island } from "./data.d.ts" */

const HEADINGS = [
  "Island",
  "Kind",
  "Working on",
  "Share of the front",
  "Node",
  "Improvements",
  "Generation",
  "Migrants sent",
  "Kept",
];

/** The islands by node: what each works on, and what each of them and each kind has put on the front. */
export function islandTable() {
  const note = h("span");
  const holder = h("div", "islands");
  const element = card("Islands", note, holder);
  return {
    element,
    /** @param {Island[]} islands */
    show(islands) {
      const kinds = [...new Set(islands.map((island) => island.algorithm))].filter(Boolean);
      const shareOf = (/** @type {string} */ kind) =>
        islands.reduce((sum, island) => sum + (island.algorithm === kind ? island.share : 0), 0);
      const { scrollLeft: left = 0, scrollTop: top = 0 } = holder.firstElementChild ?? {};
      element.hidden = islands.length === 0;
      fill(
        note,
        kinds
          .map((kind) => `${kindOf(kind).name} found ${percent(Math.min(1, shareOf(kind)))} of the front.`)
          .join(" "),
      );
      fill(holder, table(HEADINGS, islands.toSorted((a, b) => a.node.localeCompare(b.node)).map(row), [0, 1, 2, 3, 4]));
      holder.firstElementChild?.scrollTo({ left, top });
    },
  };
}

/** @param {Island} island */
function row(island) {
  const { name, color, symbol } = kindOf(island.algorithm);
  return [
    String(island.island),
    h("span", {}, swatch(color, symbol), name),
    island.focus,
    h("span", "share", meter(island.share, color), percent(island.share)),
    island.node,
    ...[island.improvements, island.generation, island.migrantsSent, island.migrantsKept].map((value) => number(value)),
  ];
}
