import { Calendar } from "./calendar.js";
import { TRIP_PARTS } from "./cost-table.js";

/** @import { Load, OpenPlan, Order, Plan, Report, Risk, Tour, Trailer, Visit } from "./data.d.ts" */

/** @type {Visit["legKind"][]} */
const LEG_KINDS = ["empty", "direct", "kept", "inbound", "outbound", "trunk"];

/** @type {Visit["mark"][]} */
const MARKS = ["done", "", "changed", "new"];

/**
 * Reads back what PackedPlan.cs wrote; nothing, for a plan of which the page has only the values.
 * @param {Report} report
 * @param {Plan} plan
 * @returns {Promise<OpenPlan | undefined>}
 */
export async function unpack(report, plan) {
  if (!plan.details) {
    return undefined;
  }
  const packed = new Blob([Uint8Array.from(atob(plan.details.packed), (letter) => letter.charCodeAt(0))]);
  const input = new Reader(
    await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer(),
  );
  const tours = input.list(() => readTour(report, input));
  const trailers = input.list(() => readTrailer(report, input));
  const orders = report.orders.map((order) => readOrder(report, { tours, trailers }, order, input));
  const risks = input.list(() => readRisk(tours, input));
  const costs = { total: input.number(), dropped: input.number(), forNoOrder: input.number() };
  const end = tours.reduce((latest, tour) => Math.max(latest, tour.visits.at(-1)?.depart ?? 0), report.offset);
  const start = tours.reduce((earliest, tour) => Math.min(earliest, tour.visits[0].arrive), end);
  const calendar = new Calendar(report.date, start, end);
  return { ...plan, summary: plan.details.summary, tours, trailers, orders, risks, costs, start, end, calendar };
}

class Reader {
  #bytes;
  #place = 0;
  #decoder = new TextDecoder();

  /** @param {ArrayBuffer} buffer */
  constructor(buffer) {
    this.#bytes = new Uint8Array(buffer);
  }

  number() {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.#bytes[this.#place++] ?? 0;
      value += (byte & 127) * weight;
      if (byte < 128) {
        return value;
      }
    }
  }

  chance() {
    const thousandths = this.number();
    return thousandths === 0 ? null : (thousandths - 1) / 1000;
  }

  text() {
    const length = this.number();
    this.#place += length;
    return length === 0 ? "" : this.#decoder.decode(this.#bytes.subarray(this.#place - length, this.#place));
  }

  /**
   * @template Item
   * @param {() => Item} read
   */
  list(read, length = this.number()) {
    return Array.from({ length }, read);
  }
}

/**
 * @param {Report} report
 * @param {Reader} input
 * @returns {Tour}
 */
function readTour(report, input) {
  return {
    name: input.text(),
    ...report.fleet[input.number()],
    visits: readVisits(report, input),
    driving: input.number(),
    longestDrive: input.number(),
    longestWork: input.number(),
    rests: input.number(),
    chance: input.chance(),
    trips: input.list(() => ({ distance: input.number() / 10, costs: TRIP_PARTS.map(() => input.number()) })),
  };
}

/**
 * @param {Report} report
 * @param {Reader} input
 * @returns {Trailer}
 */
function readTrailer({ trailers, sites, products }, input) {
  const { id, site, arrive, minutes, goods } = trailers[input.number()];
  const start = input.number() / 60;
  const lines = goods.map(([product, quantity]) => ({ product: products[product], quantity }));
  return { name: id, site: sites[site], arrive, start, depart: start + minutes, door: input.number(), goods: lines };
}

/**
 * @param {Tour[]} tours
 * @param {Reader} input
 * @returns {Risk}
 */
function readRisk(tours, input) {
  const tour = tours[input.number()];
  return {
    tour,
    visit: tour.visits[input.number()],
    isDuty: input.number() > 0,
    deadline: input.number() / 60,
    chance: input.chance() ?? 0,
    reason: input.text(),
  };
}

/**
 * @param {Report} report
 * @param {Reader} input
 */
function readVisits(report, input) {
  let seconds = 0;
  const time = () => {
    seconds += input.number();
    return seconds / 60;
  };
  /** @type {Visit | undefined} */
  let previous;
  return input.list(() => {
    const site = report.sites[input.number()];
    const times = { breaks: input.list(time), arrive: time(), start: time(), depart: time() };
    const place = { distance: input.number() / 10, trip: (previous?.trip ?? 0) + input.number(), door: input.number() };
    const news = { mark: MARKS[input.number()], delay: input.number() / 60 };
    const way = input.number();
    const detour =
      way > 0
        ? { turnsBack: way === 1, toward: report.sites[input.number()], share: input.number() / 1000 }
        : undefined;
    const [legKind, rests, handling] = [LEG_KINDS[input.number()], input.number() > 0, input.number()];
    const loads = handling % 2 === 1;
    const goods = input.list(
      () => ({ product: report.products[input.number()], quantity: input.number() }),
      handling >> 1,
    );
    const after = (/** @type {keyof Load} */ measure) => {
      const handled = goods.reduce((sum, line) => sum + line.quantity * line.product[measure], 0);
      const amount = (previous?.onBoard[measure] ?? 0) + (loads ? handled : -handled);
      return amount < 1e-6 ? 0 : amount;
    };
    const from = previous?.site === site && !detour ? undefined : previous;
    const onBoard = { size: after("size"), weight: after("weight") };
    previous = { site, from, ...times, ...place, ...news, detour, legKind, rests, loads, goods, onBoard };
    return previous;
  });
}

/**
 * @param {Report} report
 * @param {{ tours: Tour[], trailers: Trailer[] }} plan
 * @param {Report["orders"][number]} order
 * @param {Reader} input
 * @returns {Order}
 */
function readOrder(
  { sites, products, safe },
  { tours, trailers },
  { site, product, quantity, notBefore, due, note },
  input,
) {
  const order = {
    site: typeof site === "string" ? { id: site, name: null, address: null } : sites[site],
    product: typeof product === "string" ? { id: product, class: null, size: 0, weight: 0 } : products[product],
    quantity,
    notBefore,
    due,
    note,
    origins: input.list(() => sites[input.number()]),
    docks: input.list(() => sites[input.number()]),
    collectors: input.list(() => tours[input.number()]),
    deliverers: input.list(() => tours[input.number()]),
    pickup: input.number() / 60,
    delivery: input.number() / 60,
    minutesLate: input.number(),
    unserved: input.number(),
    reason: input.text(),
    trailers: input.list(() => trailers[input.number()]),
    chance: input.chance(),
    cost: input.number(),
    uncollected: input.list(() => sites[input.number()]),
    drops: input.list(() => {
      const tour = tours[input.number()];
      return { tour, visit: tour.visits[input.number()], quantity: input.number() };
    }),
  };
  return { ...order, atRisk: order.minutesLate === 0 && (order.chance ?? 1) < safe };
}
