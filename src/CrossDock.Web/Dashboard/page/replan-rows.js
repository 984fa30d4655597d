import { siteText } from "../../../CrossDock.Reports/Pages/report/wording.js";
import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { UNITS } from "../../../CrossDock.Reports/Pages/shared/units.js";
import { addRow, choiceField, numberField, pickField, required, textField, valuesIn } from "./fields.js";

/** @import { OpenPlan, Report } from "../../../CrossDock.Reports/Pages/report/data.d.ts" */
/** @import { DrawnVersion } from "./desk.js" */
/** @typedef {[value: string, text: string][]} Options */

/**
 * One kind of news.
 * @typedef {object} Kind
 * @property {string} title
 * @property {"progress" | "orders" | "cancelled"} list of the request
 * @property {() => HTMLElement[]} fields
 * @property {(values: Record<string, any>) => object} [item] if it is not just the fields' values
 */

/** What each answer to "The truck" says to the node. */
const STATES = {
  out: { text: "takes no more work", row: { out: true } },
  broken: { text: "has broken down", row: { broken: true } },
  back: { text: "is back at work", row: { out: false, broken: false } },
};

/**
 * The rows of the re-plan's form, one for each piece of news.
 * @param {DrawnVersion} version
 * @param {() => number | undefined} readNow the time on the form, if it is one
 */
export function newsRows(version, readNow) {
  const rows = h("div", "whole");
  const adders = h("div", "controls whole");
  /** @type {WeakMap<Element, Kind>} */
  const kindOf = new WeakMap();
  const all = () => /** @type {HTMLElement[]} */ ([...rows.children]);

  /** @param {Kind} kind */
  function add(kind) {
    const row = addRow(rows, kind, () => {
      refresh();
      adders.querySelector("button")?.focus();
    });
    kindOf.set(row, kind);
    refresh();
  }

  /** The lists that depend on other fields. */
  function refresh() {
    const { report, plan } = version;
    const stops = all().filter((row) => row.querySelector("[name=site]"));
    const behind = new Set(stops.map((row) => valuesIn(row, []).truck));
    for (const row of stops) {
      const visits = plan.tours.find((tour) => tour.name === valuesIn(row, []).truck)?.visits ?? [];
      offer(row.querySelector("[name=site]"), [...new Map(visits.map(({ site }) => [site.id, siteText(site)]))], false);
    }
    for (const select of rows.querySelectorAll("[name=order]")) {
      offer(select, cancellable(plan, readNow() ?? report.replannedAt ?? -1, behind), true);
    }
  }

  return {
    elements: [rows, adders],
    refresh,
    /** @param {DrawnVersion} latest */
    use(latest) {
      version = latest;
      fill(
        adders,
        kindsOf(version.report, version.plan).map((kind) => button(`+ ${kind.title}`, () => add(kind))),
      );
      refresh();
    },
    /** The request's lists. Each row learns its place in them, by which a fault names it. */
    read() {
      /** @type {Record<Kind["list"], object[]>} */
      const lists = { progress: [], orders: [], cancelled: [] };
      for (const [place, row] of all().entries()) {
        const { list, title, item = (values) => values } = /** @type {Kind} */ (kindOf.get(row));
        row.dataset.place = `${list}[${lists[list].length}]`;
        row.dataset.title = `Row ${place + 1} (${title.toLowerCase()})`;
        lists[list].push(item(valuesIn(row, ["split"])));
      }
      return lists;
    },
  };
}

/**
 * @param {Report} report
 * @param {OpenPlan} plan
 * @returns {Kind[]}
 */
function kindsOf({ fleet, sites, trailers }, { tours }) {
  /** @type {(names: string[]) => Options} */
  const named = (names) => names.map((name) => [name, name]);
  const working = tours.map((tour) => tour.name);
  const trucks = fleet.flatMap(({ id, count }) =>
    count === 1 ? [id] : Array.from({ length: count }, (_, at) => `${id}#${at + 1}`),
  );
  /** @type {Options} */
  const places = sites.map((site) => [site.id, siteText(site)]);
  const states = Object.fromEntries(Object.entries(STATES).map(([state, { text }]) => [state, text]));
  /** @type {Kind} */
  const trailer = {
    title: "Late trailer",
    list: "progress",
    fields: () => [
      pickField("trailer", "Trailer", named(trailers.map(({ id }) => id))),
      required(textField("arrive", "Arrives at", "such as 10:45")),
    ],
  };
  return [
    {
      title: "Delay or breakdown",
      list: "progress",
      fields: () => [
        pickField("truck", "Truck", named([...new Set([...working, ...trucks])])),
        numberField("delay", "Delay (minutes)", "any", "0"),
        choiceField("state", "The truck", { "": "goes on as before", ...states }),
      ],
      item: ({ state, ...row }) => ({ ...row, ...STATES[/** @type {keyof typeof STATES} */ (state)]?.row }),
    },
    {
      title: "Last stop",
      list: "progress",
      fields: () => [
        pickField("truck", "Truck", named(working)),
        pickField("site", "Its last stop", []),
        textField("left", "Left at", "still there"),
      ],
    },
    ...(trailers.length > 0 ? [trailer] : []),
    { title: "New order", list: "orders", fields: () => orderFields(places), item: orderOf },
    {
      title: "Cancelled order",
      list: "cancelled",
      fields: () => [pickField("order", "Order", [])],
      item: ({ order }) => JSON.parse(order),
    },
  ];
}

/** @param {Options} places */
function orderFields(places) {
  return [
    required(textField("id", "Order", "its number")),
    pickField("from", "From", places),
    pickField("to", "To", places),
    required(numberField("quantity", "Quantity", "1", "")),
    numberField("weight", `Weight in all (${UNITS.weight})`, "any", "0"),
    textField("needs", "Needs", "such as chilled"),
    textField("class", "Class of goods", "such as food"),
    textField("ready", "Ready at", "now"),
    textField("notBefore", "Not before", "any time"),
    textField("due", "Due at", "any time"),
    choiceField("split", "May be split", { false: "No", true: "Yes" }),
  ];
}

/** @param {Record<string, any>} values */
function orderOf({ weight = 0, needs = "", ...order }) {
  return { ...order, weight: weight / UNITS.perKilogram, needs: needs.split(/\s*,\s*/).filter(Boolean) };
}

/**
 * The orders that are not cancelled yet, and of which nothing has been delivered by then.
 * @param {OpenPlan} plan
 * @param {number} now
 * @param {Set<unknown>} behind trucks with a reported last stop, which may not have got as far as planned
 * @returns {Options}
 */
function cancellable({ tours, orders }, now, behind) {
  const keyOf = (/** @type {string} */ site, /** @type {string} */ product) => JSON.stringify({ site, product });
  const delivered = new Set(
    tours
      .flatMap(({ name, visits }) =>
        visits.filter((visit) => visit.mark === "done" || (visit.start <= now && !behind.has(name))),
      )
      .filter((visit) => !visit.loads)
      .flatMap((visit) => visit.goods.map(({ product }) => keyOf(visit.site.id, product.id))),
  );
  return orders
    .filter(({ site, product, quantity }) => quantity > 0 && !delivered.has(keyOf(site.id, product.id)))
    .map(({ site, product }) => [keyOf(site.id, product.id), `${product.id} for ${siteText(site)}`]);
}

/**
 * Gives a list other options, if they differ from those that it has.
 * @param {Element | null} element
 * @param {Options} options
 * @param {boolean} keepsChoice even if that is no longer among them, so that the node can say why not
 */
function offer(element, options, keepsChoice) {
  const select = /** @type {HTMLSelectElement} */ (element);
  const [prompt, ...old] = select.options;
  const chosen = select.value;
  const kept = old.filter((option) => keepsChoice && option.selected && options.every(([value]) => value !== chosen));
  const wanted = [...kept, ...options.map(([value, text]) => h("option", { value }, text))];
  if (wanted.length !== old.length || wanted.some((option, place) => option.value !== old[place].value)) {
    fill(select, prompt, wanted);
    select.value = wanted.some((option) => option.value === chosen) ? chosen : "";
  }
}
