import { h } from "./dom.js";

/** @typedef {import("./dom.js").Child} Child */

/**
 * The dark band at the top of a page.
 * @param {string} kind such as "Plan report"
 * @param {Child} title
 * @param {Child} facts
 * @param {[id: string, text: string][]} [links] to the page's sections
 */
export function masthead(kind, title, facts, links = []) {
  const anchors = links.map(([id, text]) => h("a", { href: `#${id}` }, text));
  const brand = h("p", "brand", h("b", {}, "CrossDock"), ` ${kind}`);
  return h(
    "header",
    "masthead",
    h("div", "inner", h("div", {}, brand, h("h1", {}, title), h("p", "facts", facts)), h("nav", {}, anchors)),
  );
}

/**
 * @param {string} id
 * @param {Child} title
 * @param {Child} lead a sentence under the title
 * @param {(Child | Child[])[]} content
 */
export function section(id, title, lead, ...content) {
  return h("section", { id }, h("div", "heading", h("h2", {}, title), lead && h("p", "lead", lead)), ...content);
}

/**
 * @param {Child} title
 * @param {Child} note
 * @param {(Child | Child[])[]} content
 */
export function card(title, note, ...content) {
  return h("div", "card", title && h("h3", {}, title), note && h("p", "note", note), ...content);
}

/**
 * Cards side by side, and one above the other on a phone.
 * @param {"halves" | "thirds" | "wide-narrow" | "stack"} shape
 * @param {(Child | Child[])[]} cards
 */
export function grid(shape, ...cards) {
  return h("div", `grid ${shape}`, ...cards);
}

/**
 * A row of large figures.
 * @param {[name: string, value: string, note?: string][]} items
 */
export function figures(items) {
  return h(
    "dl",
    "figures",
    items.map(([name, value, note]) =>
      h("div", {}, h("dt", {}, name), h("dd", {}, value), note ? h("dd", "note", note) : null),
    ),
  );
}

/**
 * A table that scrolls inside its card.
 * @param {Child[]} headings
 * @param {Child[][]} rows
 * @param {number[]} [textColumns] these are aligned left, and the others as numbers
 */
export function table(headings, rows, textColumns = [0]) {
  const align = (/** @type {number} */ column) => (textColumns.includes(column) ? "" : "number");
  const head = headings.map((heading, column) => h("th", { className: align(column), scope: "col" }, heading));
  const cells = (/** @type {Child[]} */ row) => row.map((cell, column) => h("td", align(column), cell));
  const body = rows.map((row) => h("tr", {}, cells(row)));
  return h("div", "scroll", h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body)));
}

/**
 * @param {string} color
 * @param {string} [shape] circle, rect, diamond, triangle, star, line or dashed
 */
export function swatch(color, shape = "rect") {
  const element = h("i", `swatch ${shape}`);
  element.style.color = color;
  return element;
}

/** @param {{ name: string, color: string, symbol?: string }[]} entries */
export function legend(entries) {
  return h(
    "ul",
    "legend",
    entries.map((entry) => h("li", {}, swatch(entry.color, entry.symbol), entry.name)),
  );
}

/**
 * A thin bar.
 * @param {number} share from 0 to 1
 * @param {string} color
 */
export function meter(share, color) {
  const bar = h("i");
  bar.style.width = `${100 * Math.max(0, Math.min(1, share))}%`;
  bar.style.background = color;
  return h("span", "meter", bar);
}
