import { button, fill, h } from "../shared/dom.js";
import { count, duration, number } from "../shared/format.js";
import { card, section, table } from "../shared/layout.js";
import { exactMoney, UNITS, weightNumber } from "../shared/units.js";
import { longTable } from "./long-table.js";
import { chanceText, planName, siteName, siteText } from "./wording.js";

/** @import { OpenPlan, Order } from "./data.d.ts" */
/** @import { Choice } from "./choice.js" */
/** @typedef {{ title: string, read: (order: Order) => string, numeric?: boolean }} Column */

const MOST_ON_TOP = 8;

/**
 * What the chosen plan leaves undone, for the top of the page. It is hidden while all is on time.
 * @param {Choice} choice
 */
export function shortfallSection(choice) {
  const element = h("section", { id: "shortfall", hidden: true });
  choice.followOpened((plan) => {
    const orders = plan ? worstFirst(plan.orders).filter((order) => order.unserved > 0 || order.minutesLate > 0) : [];
    element.hidden = orders.length === 0;
    if (plan) {
      const [unserved, late] = [
        orders.filter((order) => order.unserved > 0),
        orders.filter((order) => order.minutesLate > 0),
      ];
      const failings = [
        unserved.length > 0 && `leaves ${count(unserved.length, "order")} unserved`,
        late.length > 0 && `brings ${count(late.length, "order")} late`,
      ];
      const rows = orders
        .slice(0, MOST_ON_TOP)
        .map((order) => [h("b", {}, order.product.id), whither(order), status(order), order.reason]);
      const more =
        orders.length > MOST_ON_TOP &&
        h("p", {}, button(`See the other ${number(orders.length - MOST_ON_TOP)}`, showAllOrders, "link"));
      const title = h("h2", {}, `${planName(plan)} ${failings.filter(Boolean).join(" and ")}`);
      fill(
        element,
        h("div", "card shortfall", title, table(["Order", "For", "Status", "Why"], rows, [0, 1, 2, 3]), more),
      );
    }
  });
  return element;
}

function showAllOrders() {
  /** @type {HTMLElement | null} */ (document.querySelector("#orders .all[aria-expanded=false]"))?.click();
  document.getElementById("orders")?.scrollIntoView();
}

/**
 * A row for each order of the chosen plan, to answer "where is my order?".
 * @param {Choice} choice
 */
export function orderSection(choice) {
  const title = h("span");
  const sharing = h("p", "note");
  const list = orderList(() => true);
  const element = section("orders", title, null, card(null, null, list.controls, list.holder, sharing));
  choice.followOpened((plan) => {
    element.hidden = !plan;
    if (plan) {
      title.textContent = `The orders in plan ${plan.id}`;
      sharing.textContent = sharingNote(plan);
      list.use(plan);
    }
  });
  return element;
}

/**
 * The same in one line, until something is sought.
 * @param {OpenPlan} plan
 * @param {string} sought
 */
export function orderFinder(plan, sought) {
  const all = h("button", { type: "button", className: "link all", ariaExpanded: "false" }, "List all");
  const list = orderList(() => all.ariaExpanded === "true");
  all.onclick = () => {
    all.ariaExpanded = String(all.ariaExpanded === "false");
    all.textContent = all.ariaExpanded === "true" ? "Fold the list" : "List all";
    list.use(plan);
  };
  list.search.value = sought;
  list.search.placeholder = "Find an order: its number, a site, a truck, late…";
  list.controls.append(all);
  list.use(plan);
  return h("div", { id: "orders", className: "card" }, list.controls, list.holder);
}

/** @param {() => boolean} listsAll while nothing is sought */
function orderList(listsAll) {
  const search = h("input", {
    type: "search",
    ariaLabel: "Search the orders",
    placeholder: "Order, site, truck, late…",
  });
  const found = h("span", { className: "note", role: "status" });
  const holder = h("div");

  /** @param {OpenPlan} plan */
  function use(plan) {
    const columns = columnsOf(plan);
    const orders = worstFirst(plan.orders);
    /** @type {string[] | undefined} */
    let texts;
    const show = () => {
      const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
      let matches = orders;
      if (words.length > 0) {
        texts ??= orders.map((order) => searchText(columns, order));
        matches = matching(texts, words).map((row) => orders[row]);
      }
      const textColumns = columns.flatMap((column, place) => (column.numeric ? [] : [place]));
      const headings = columns.map((column) => column.title);
      const cells = (/** @type {Order} */ order) => columns.map((column) => cell(column, order));
      found.textContent = `${words.length > 0 ? `${number(matches.length)} of ` : ""}${count(orders.length, "order")}`;
      fill(holder, (words.length > 0 || listsAll()) && longTable(headings, matches, cells, textColumns));
    };
    search.oninput = show;
    show();
  }
  return { search, controls: h("div", "controls", search, found), holder, use };
}

/**
 * The rows that hold all the words. First comes the order of that very name, then those with such a cell, then those with whole words.
 * @param {string[]} texts each a row's cells between line ends, its order first
 * @param {string[]} words
 */
function matching(texts, words) {
  const exact = `\n${words.join(" ")}\n`;
  const whole = words.map(
    (word) => new RegExp(`(?<![\\p{L}\\p{N}])${word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}(?![\\p{L}\\p{N}])`, "u"),
  );
  const rankOf = (/** @type {string} */ text) =>
    [text.startsWith(exact), text.includes(exact), whole.every((word) => word.test(text)), true].indexOf(true);
  return texts
    .flatMap((text, row) => (words.every((word) => text.includes(word)) ? [{ row, rank: rankOf(text) }] : []))
    .sort((a, b) => a.rank - b.rank)
    .map(({ row }) => row);
}

/** @param {Order} order */
function whither({ site, uncollected }) {
  return `${siteText(site)}${uncollected.length > 0 ? `, a return from ${uncollected.map(siteText).join(", ")}` : ""}`;
}

/** @param {OpenPlan} plan */
function sharingNote({ costs }) {
  const rest = costs.forNoOrder > 0 ? `With ${exactMoney(costs.forNoOrder)} driven for no order, they` : "They";
  const rule =
    "A trip's cost goes to its orders by how much of the truck they fill, times the direct distance that they go.";
  return `${rule} ${rest} add up to the plan's ${exactMoney(costs.total)}.`;
}

/**
 * Those that say something of this plan.
 * @param {OpenPlan} plan
 */
function columnsOf({ orders, calendar }) {
  const names = (/** @type {{ name: string }[]} */ tours) => tours.map((tour) => tour.name).join(", ");
  const trucks = (/** @type {Order} */ { drops, deliverers }) =>
    drops.length > 1
      ? drops
          .map(
            ({ tour, visit, quantity }) =>
              `${tour.name} arrives ${calendar.time(visit.arrive)} with ${number(quantity)}`,
          )
          .join("\n")
      : names(deliverers);
  /** @type {Column[]} */
  const columns = [
    { title: "Order", read: (order) => order.product.id },
    { title: "Class", read: (order) => order.product.class ?? "" },
    { title: "From", read: (order) => order.origins.map(siteName).join(", ") },
    { title: "Trailer", read: (order) => names(order.trailers) },
    { title: "To", read: (order) => siteText(order.site) },
    { title: "Quantity", read: (order) => number(order.quantity), numeric: true },
    {
      title: UNITS.weight,
      read: ({ product, quantity }) => (quantity * product.weight > 0 ? weightNumber(quantity * product.weight) : ""),
      numeric: true,
    },
    {
      title: "Picked up",
      read: (order) => (order.collectors.length > 0 ? calendar.time(order.pickup) : ""),
      numeric: true,
    },
    { title: "By", read: (order) => names(order.collectors) },
    { title: "Via", read: (order) => order.docks.map((dock) => dock.id).join(", ") },
    {
      title: "Delivered",
      read: (order) => (order.deliverers.length > 0 ? calendar.time(order.delivery) : ""),
      numeric: true,
    },
    { title: "Truck", read: trucks },
    {
      title: "Not before",
      read: (order) => (order.notBefore === null ? "" : calendar.time(order.notBefore)),
      numeric: true,
    },
    { title: "Due", read: (order) => (order.due === null ? "" : calendar.time(order.due)), numeric: true },
    { title: "Status", read: status },
    { title: "Cost", read: (order) => exactMoney(order.cost), numeric: true },
    { title: "Why", read: (order) => order.reason },
  ];
  return columns.filter((column) => orders.some((order) => column.read(order) !== ""));
}

/**
 * @param {Column} column
 * @param {Order} order
 */
function cell(column, order) {
  const text = column.read(order);
  const element = h(
    "span",
    text.includes("\n") ? "lines" : text.length <= 12 || column.read === status ? "unbroken" : "",
    text,
  );
  element.classList.toggle(
    "worse",
    column.read === status && (order.unserved > 0 || order.minutesLate > 0 || order.atRisk),
  );

  // A phone has no row of headings.
  element.dataset.title = column.title;
  return element;
}

/**
 * @param {Column[]} columns
 * @param {Order} order
 */
function searchText(columns, order) {
  const { site, note, origins, deliverers } = order;
  const unshown = [
    site.id,
    site.name,
    site.address,
    note,
    ...origins.map(({ id }) => id),
    ...deliverers.map(({ name }) => name),
  ];
  return ["", ...columns.map((column) => column.read(order)), ...unshown, ""].join("\n").toLowerCase();
}

/** @param {Order} order */
function status({ unserved, quantity, minutesLate, atRisk, chance }) {
  if (quantity === 0) {
    return "cancelled";
  }
  const short =
    unserved > 0 && (unserved < quantity ? `${number(unserved)} of ${number(quantity)} unserved` : "unserved");
  const risk = atRisk && `at risk (${chanceText(chance ?? 0)})`;
  return [short, minutesLate > 0 && `${duration(minutesLate)} late`, risk].filter(Boolean).join(", ") || "on time";
}

/** @param {Order[]} orders */
function worstFirst(orders) {
  return orders.toSorted(
    (a, b) =>
      Math.sign(b.unserved) - Math.sign(a.unserved) ||
      b.minutesLate - a.minutesLate ||
      Number(b.atRisk) - Number(a.atRisk),
  );
}
