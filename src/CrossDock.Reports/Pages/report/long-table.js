import { button, fill, h } from "../shared/dom.js";
import { number } from "../shared/format.js";
import { table } from "../shared/layout.js";

/** @import { Child } from "../shared/dom.js" */

const ROWS_AT_ONCE = 200;

/**
 * A table that lays out only its first rows until it is asked for more, since a browser is slow with thousands.
 * @template Item
 * @param {Child[]} headings
 * @param {Item[]} items
 * @param {(item: Item) => Child[]} rowOf
 * @param {number[]} [textColumns]
 */
export function longTable(headings, items, rowOf, textColumns) {
  const holder = h("div", "long");
  const show = (/** @type {number} */ most) => {
    const scrolled = holder.firstElementChild?.scrollTop ?? 0;
    const more = items.length > most && button(`Show more than these ${number(most)}`, () => show(2 * most), "link");
    fill(holder, table(headings, items.slice(0, most).map(rowOf), textColumns), more);
    holder.firstElementChild?.scrollTo({ top: scrolled });
  };
  show(ROWS_AT_ONCE);
  return holder;
}
