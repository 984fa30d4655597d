import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";

/**
 * Links for the side of the page. Each is kept from one update to the next, so that the focus and a click under way are not lost.
 * @template {{ id: string }} Item
 * @param {string} prefix of each address, before the item's id
 * @param {(item: Item) => (Node | false)[]} describe
 * @param {(length: number) => string | false} note to put below a list of that length
 */
export function linkList(prefix, describe, note) {
  const element = h("div", "runs");
  /** @type {Map<string, HTMLAnchorElement>} */
  let links = new Map();
  let selected = "";

  /** @param {string} id */
  function select(id) {
    selected = id;
    for (const [item, link] of links) {
      link.ariaCurrent = item === id ? "true" : null;
    }
  }

  /** @param {Item} item */
  function linkTo(item) {
    const link = links.get(item.id) ?? h("a", { href: `#${prefix}${item.id}` });
    fill(link, describe(item));
    return link;
  }

  /** @param {Item[]} items */
  function show(items) {
    const areSame = items.length > 0 && items.map((item) => item.id).join() === [...links.keys()].join();
    links = new Map(items.map((item) => [item.id, linkTo(item)]));
    if (!areSame) {
      const text = note(items.length);
      fill(element, [...links.values()], text && h("p", "note", text));
    }
    select(selected);
  }

  return { element, show, select };
}
