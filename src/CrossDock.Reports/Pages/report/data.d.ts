/** What ReportPage.cs stores in the page. Times are minutes from the midnight that begins the first day. */
export interface Report {
  name: string;
  /** Of the first day, such as 2027-03-15. */
  date: string | null;
  /** When the instance's minute 0 is. */
  offset: number;
  /** Of the day, if the chosen plan is one. */
  version: number | null;
  replannedAt: number | null;
  units: number;
  /** What the spreadsheets left out, and their reader filled in. */
  assumptions: { text: string; change: string }[];
  measures: import("../shared/units.js").Units;
  spread: number;
  /** A chance below this is a risk. */
  safe: number;
  fleet: Truck[];
  products: Product[];
  trailers: {
    id: string;
    site: number;
    arrive: number;
    minutes: number;
    goods: [product: number, quantity: number][];
  }[];
  /** A cancelled one has the quantity 0, and an id in place of a site or a product that the instance has lost. */
  orders: {
    site: number | string;
    product: number | string;
    quantity: number;
    notBefore: number | null;
    due: number | null;
    note: string | null;
  }[];
  sites: Site[];
  positions: boolean;
  /** The outlines of countries, if the sites lie on the globe. */
  land: number[][][] | null;
  objectives: string[];
  /** Only those that are close enough to mean something. */
  bounds: (number | null)[];
  /** The id of the best plan for each objective. */
  bests: number[];
  /** All plans' ids, the best value first. */
  ranking: number[];
  recommended: number;
  /** False if limits, a preference or an earlier release picked the recommended plan. */
  isCompromise: boolean;
  chosen: number;
  metrics: { nps: number; mid: number; sm: number; wm: number; hypervolume: number; reference: number[] };
  generations: number | null;
  convergence: import("../charts/convergence.js").Progress[];
  settings: { algorithm: string; seed: string; islands: number; population: number } | null;
  plans: Plan[];
}

export interface Truck {
  id: string;
  count: number;
  capacity: number;
  maxWeight: number | null;
  breakTime: number | null;
  breakAfter: number | null;
  maxWork: number | null;
  maxDrive: number | null;
  maxDuty: number | null;
}

export interface Load {
  /** In capacity units. */
  size: number;
  weight: number;
}

export interface Product extends Load {
  id: string;
  class: string | null;
}

export interface Site {
  id: string;
  name: string | null;
  address: string | null;
  kind: "dock" | "supplier" | "customer";
  x: number;
  y: number;
  doors: number | null;
  hours: [open: number, close: number | null][];
  storage: number | null;
  stock: [ready: number, size: number][];
}

export interface Plan {
  id: number;
  /** What a page calls it, if not by its id. */
  name?: string;
  values: number[];
  passesLimits: boolean;
  /** Null if the page had no room for them. */
  details: {
    summary: Summary;
    packed: string;
    changes: import("./changes.js").Digest | null;
    reliability: Reliability | null;
    alerts: import("./alerts.js").Alert[];
  } | null;
}

/** How a plan fares on random days. */
export interface Reliability {
  summary: string;
  /** What the reserve costs. */
  reserve: string | null;
  stopsInTime: number;
  dutiesInTime: number;
  daysInTime: number;
}

export interface Summary {
  trucks: number;
  trips: number;
  distance: number;
  emptyDistance: number;
  duty: number;
  fill: number;
  weightFill: number | null;
  cost: Record<string, number>;
  flows: Record<string, number>;
}

/** A plan with its details unpacked. */
export interface OpenPlan extends Plan {
  summary: Summary;
  tours: Tour[];
  trailers: Trailer[];
  orders: Order[];
  /** The worst first. */
  risks: Risk[];
  /** In pennies. */
  costs: { total: number; dropped: number; forNoOrder: number };
  start: number;
  end: number;
  calendar: import("./calendar.js").Calendar;
}

export interface Tour extends Truck {
  name: string;
  visits: Visit[];
  driving: number;
  longestDrive: number;
  longestWork: number;
  rests: number;
  /** That its duty ends in time; null if it has no limit, or was not simulated. */
  chance: number | null;
  trips: Trip[];
}

export interface Trip {
  distance: number;
  /** In pennies, by part. */
  costs: number[];
}

/** An inbound trailer, as a plan unloads it. */
export interface Trailer {
  name: string;
  site: Site;
  arrive: number;
  start: number;
  depart: number;
  door: number;
  goods: Visit["goods"];
}

/** A stop, or a duty with its last stop, that is planned in time and may well not be. */
export interface Risk {
  tour: Tour;
  visit: Visit;
  isDuty: boolean;
  deadline: number;
  chance: number;
  reason: string;
}

/** A stop, with the leg that led to it. */
export interface Visit {
  /** Only in a re-planned day, and there not for a stop that is as it was. */
  mark: "" | "done" | "changed" | "new";
  /** Minutes lost at the end of the leg. */
  delay: number;
  site: Site;
  /** The stop before, if a leg leads from it. */
  from: Visit | undefined;
  /** If a re-plan turned the truck away from another site, when it had come that share of the way. */
  detour: { turnsBack: boolean; toward: Site; share: number } | undefined;
  /** When each rest on the leg begins. */
  breaks: number[];
  arrive: number;
  start: number;
  depart: number;
  distance: number;
  trip: number;
  door: number;
  legKind: "empty" | "direct" | "kept" | "inbound" | "outbound" | "trunk";
  /** Whether the wait here is long enough to be a rest. */
  rests: boolean;
  loads: boolean;
  goods: { product: Product; quantity: number }[];
  /** When the truck leaves. */
  onBoard: Load;
}

/** A row of demand, and what the plan does with it. */
export interface Order {
  product: Product;
  site: Pick<Site, "id" | "name" | "address">;
  quantity: number;
  notBefore: number | null;
  due: number | null;
  note: string | null;
  origins: Site[];
  docks: Site[];
  collectors: Tour[];
  deliverers: Tour[];
  pickup: number;
  delivery: number;
  minutesLate: number;
  unserved: number;
  reason: string;
  trailers: Trailer[];
  /** That it comes in time; null if it cannot be late, or was not simulated. */
  chance: number | null;
  /** Whether it is planned in time, and may well not be. */
  atRisk: boolean;
  /** In pennies. */
  cost: number;
  /** The customers where an unserved return stays. */
  uncollected: Site[];
  /** The stops that bring it, in the order of their arrival; perhaps none, if there is only one. */
  drops: { tour: Tour; visit: Visit; quantity: number }[];
}
