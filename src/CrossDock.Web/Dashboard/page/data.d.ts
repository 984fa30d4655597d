/** What the API answers, as far as the dashboard reads it. */
export interface Run {
  id: string;
  instance: string;
  state: "queued" | "running" | "done" | "stopped" | "failed";
  submitted: string;
  settings: {
    algorithm: string;
    objectives: string[];
    partial?: boolean;
    replan?: { now: number };
    seed: number;
    islands: number;
    timeLimit: number | null;
    generations: number | null;
  };
  generation: number;
  seconds: number;
  progress: number;
  evaluations: number;
  best: Record<string, number>;
  metrics: { nps: number; mid: number; sm: number; wm: number; hypervolume: number } | null;
  error: string | null;
  comparison?: string;
  day?: string;
}

export interface RunReading {
  assumptions: Assumption[];
  warnings: Fault[];
  units: Units;
  spread: number;
  start: string | null;
}

export interface DayEntry {
  id: string;
  name: string;
  date: string | null;
  submitted: string;
  searching: boolean;
  hasPlan: boolean;
}

export interface DayDetail extends Omit<DayEntry, "searching" | "hasPlan"> {
  released: number | null;
  releasedAt: string | null;
  replaced: number | null;
  search: { run: string; why: string } | null;
  versions: DayVersion[];
}

export interface DayVersion {
  number: number;
  kind: "solve" | "choice" | "edit" | "replan";
  made: string;
  why: string;
  parent: number | null;
  run: string;
  values: Record<string, number>;
  required: Requirement[];
}

export interface Requirement {
  objective: string;
  most: number;
}

export interface Assumption {
  text: string;
  change: string;
}

export interface Units {
  distance: "kilometres" | "miles";
  weight: "kilograms" | "pounds";
  currency: string | null;
}

/** The parts of an instance that forms offer to choose from. */
export interface Day {
  sites: { id: string; kind: string; name?: string; doors?: number }[];
  trucks: { id: string; capacity: number; count?: number; skills?: string[] }[];
}

export interface Comparison {
  id: string;
  state: Run["state"];
  submitted: string;
  progress: number;
  error: string | null;
  bugs: string[];
  variants: ComparedVariant[];
}

export interface ComparedVariant {
  name: string;
  notes: Fault[];
  values: Record<string, number> | null;
  end: string | null;
  difference: number | null;
  withinNoise: boolean;
  remarks: string[];
}

export interface Depot {
  name: string;
  saved: string;
  encoding: string | null;
  files: string[];
  columns: ColumnLine[];
  sites: { id: string; kind: string; name: string | null; doors: number | null }[];
  trucks: { name: string; capacity: number; maxWeight: number | null; skills: string[]; home: string }[];
  roads: boolean;
  rules: Record<string, number | boolean>;
  units: Units;
  warnings: Fault[];
}

export interface ColumnLine {
  theirs: string;
  ours: string;
}

export interface RunDetail extends Run {
  points: { values: number[]; island: number | null }[];
  convergence: import("../../../CrossDock.Reports/Pages/charts/convergence.js").Progress[];
  islands: Island[];
  bugs: string[];
  missedRequirements: { objective: string; most: number; nearest: number }[];
  leftOvers: LeftOver[];
}

export interface LeftOver {
  customer: string;
  product: string;
  quantity: number;
  blockedBy: string[];
}

export interface Island {
  island: number;
  algorithm: string;
  node: string;
  generation: number;
  migrantsSent: number;
  migrantsKept: number;
  plans: number;
  share: number;
  focus: string;
  improvements: number;
}

export interface Cluster {
  self: string;
  leader: string | null;
  members: { address: string; status: string; reachable: boolean; oldest: boolean; version: string }[];
}

export interface Fault {
  place: string;
  cause: string;
}

export interface UploadCheck {
  valid: boolean;
  needsPartial: boolean;
  faults: Fault[];
  warnings: Fault[];
  interpretation: Interpretation;
  fields: Record<string, Record<string, string[]>>;
  columns: ColumnLine[];
  assumptions: Assumption[];
}

export interface Interpretation {
  sheets: SheetReading[];
  kinds: { word: string; kind: string | null }[];
  notes: string[];
}

export interface SheetReading {
  name: string;
  theirs: string;
  list: string | null;
  kind: string | null;
  guess: string | null;
  lacks: string[];
  columns: ColumnReading[];
}

export interface ColumnReading {
  heading: string;
  field: string | null;
  guess: string | null;
  unit: string;
  cells: string[];
  values: string[];
}

/** A plan as its editor shows it. Rows are numbered from 1, and are all that is sent back. */
export interface Timetable {
  plan: number;
  objectives: string[];
  rows: object[];
  values: Record<string, number> | null;
  before: Record<string, number>;
  faults: { row: number | null; truck: string | null; cause: string }[];
  trucks: TruckDay[];
  required: Requirement[];
  trailers: TimetableTrailer[];
}

export interface TimetableTrailer {
  id: string;
  site: string;
  arrive: string;
  start: string;
  finish: string;
  changed: boolean;
}

export interface TruckDay {
  name: string;
  capacity: number;
  skills: string[];
  changed: boolean;
  start: string | null;
  finish: string | null;
  km: number;
  stops: TimetableStop[];
}

export interface TimetableStop {
  trip: number;
  site: string;
  name: string | null;
  start: string;
  done: boolean;
  loads: boolean;
  onBoard: number;
  goods: { product: string; quantity: number; late: boolean; loaded: boolean; rows: number[] }[];
}
