/** @import { Interpretation } from "./data.d.ts" */

const STORE = "crossdock-columns:";

/** The lines of a columns file while it is edited. Each is kept by where it belongs: a sheet, a column of a sheet, or a kind. */
export class ColumnMap {
  /** @type {Map<string, { theirs: string, ours: string }>} */
  #lines;
  #key;

  /** @type {[sheet: string, heading: string][]} columns that nobody has decided on, which keep their warning */
  #unused = [];

  /** @param {File[]} files an export, which has the same mapping every day although its names carry the date */
  constructor(files) {
    const names = files.map((file) => file.name.toLowerCase().replace(/[\d\s_()-]+/g, ""));
    this.#key = STORE + names.sort().join("/");
    this.#lines = new Map(JSON.parse(localStorage.getItem(this.#key) ?? "[]"));
  }

  get isEmpty() {
    return this.#lines.size === 0;
  }

  get isSaved() {
    return localStorage.getItem(this.#key) !== null;
  }

  /** Takes the user's word for it that the columns still unused are not needed. */
  confirm() {
    for (const [sheet, heading] of this.#unused) {
      this.setColumn(sheet, heading, "");
    }
  }

  save() {
    this.confirm();
    localStorage.setItem(this.#key, JSON.stringify([...this.#lines]));
  }

  forget() {
    localStorage.removeItem(this.#key);
    this.#lines.clear();
  }

  /**
   * @param {string} sheet
   * @param {string} ours a list or a kind, or nothing
   */
  setSheet(sheet, ours) {
    for (const place of [...this.#lines.keys()].filter((key) => key.startsWith(`column\n${sheet}\n`))) {
      this.#lines.delete(place);
    }
    this.#lines.set(`sheet\n${sheet}`, { theirs: sheet, ours });
  }

  /**
   * @param {string} sheet
   * @param {string} heading
   * @param {string} ours such as "orders.weight (lb)", or nothing
   */
  setColumn(sheet, heading, ours) {
    this.#lines.set(`column\n${sheet}\n${heading}`, { theirs: heading, ours });
  }

  /**
   * @param {string} word
   * @param {string} ours
   */
  setKind(word, ours) {
    this.#lines.set(`kind\n${word}`, { theirs: word, ours });
  }

  /**
   * Adds a line for each name that has none yet.
   * @param {Interpretation} met
   * @param {Record<string, Record<string, string[]>>} fields
   * @returns {boolean} whether any was a guess, which changes how the files are read
   */
  adopt(met, fields) {
    let guessed = false;
    this.#unused = [];
    for (const sheet of met.sheets) {
      if (!this.#lines.has(`sheet\n${sheet.theirs}`)) {
        this.setSheet(sheet.theirs, sheet.kind ?? sheet.list ?? sheet.guess ?? "");
        guessed ||= sheet.guess !== null;
      }
      const { list } = sheet;
      const fresh = sheet.columns.filter((column) => !this.#lines.has(`column\n${sheet.theirs}\n${column.heading}`));
      for (const { heading, field, guess, unit } of list === null ? [] : fresh) {
        const ours = field ?? guess;
        if (list && ours) {
          this.setColumn(sheet.theirs, heading, oursOf(list, ours, fields[list][ours].includes(unit) ? unit : ""));
        } else {
          this.#unused.push([sheet.theirs, heading]);
        }
        guessed ||= guess !== null;
      }
    }
    for (const { word, kind } of met.kinds.filter((one) => one.kind !== null && !this.#lines.has(`kind\n${one.word}`))) {
      this.setKind(word, kind ?? "");
    }
    return guessed;
  }

  /** As the command line's --columns takes it. */
  file() {
    // An apostrophe keeps a spreadsheet from running a heading as a formula.
    const cell = (/** @type {string} */ text) => `"${text.replace(/^[=+@-]/, "'$&").replaceAll('"', '""')}"`;
    const rows = [...this.#lines.values()].map(({ theirs, ours }) => `${cell(theirs)},${cell(ours)}\n`);
    return new File(["\ufefftheirs,ours\n", ...new Set(rows)], "columns.csv", { type: "text/csv" });
  }
}

/**
 * @param {string} list
 * @param {string} field
 * @param {string} unit or nothing
 */
export function oursOf(list, field, unit) {
  return `${list}.${field}${unit && ` (${unit})`}`;
}
