/** @import { ColumnLine, SheetReading, UploadCheck } from "./data.d.ts" */

const STORE = "crossdock-columns:";

/**
 * The lines of a columns file while it is edited: the user's choices, over the lines that a file or a depot gave.
 * A guess gets in only as a choice.
 */
export class ColumnMap {
  /** @type {Map<string, ColumnLine>} by where each belongs: a sheet, a column of a sheet, or a kind */
  #choices = new Map();

  /** @type {ColumnLine[]} */
  #given = [];

  /** Whether it began as the mapping that this browser keeps for the files. */
  wasSaved;

  /** @param {File[]} [files] those whose saved mapping it begins with */
  constructor(files = []) {
    /** @type {[string, ColumnLine][]} */
    const saved = JSON.parse((files.length > 0 && localStorage.getItem(keyOf(files))) || "[]");
    this.#given = saved.map(([, line]) => line);
    this.wasSaved = saved.length > 0;
  }

  /** Whether it says anything that the node would not know without it. */
  get isNeeded() {
    return this.wasSaved || this.#choices.size > 0;
  }

  /** @param {ColumnLine[]} lines those by which the node has read the files */
  startFrom(lines) {
    if (!this.isNeeded) {
      this.#given = lines;
    }
  }

  /** @param {File[]} files */
  saveFor(files) {
    localStorage.setItem(
      keyOf(files),
      JSON.stringify([...this.#choices, ...this.#given.map((line) => ["given", line])]),
    );
  }

  /** @param {File[]} files */
  static forget(files) {
    localStorage.removeItem(keyOf(files));
  }

  /**
   * @param {string} sheet
   * @param {string} ours a list or a kind, or nothing
   */
  setSheet(sheet, ours) {
    for (const place of [...this.#choices.keys()].filter((key) => key.startsWith(`column\n${sheet}\n`))) {
      this.#choices.delete(place);
    }
    this.#choose(`sheet\n${sheet}`, sheet, ours, null);
  }

  /**
   * @param {SheetReading} sheet
   * @param {string} heading
   * @param {string} field or nothing
   * @param {string} [unit]
   */
  setColumn({ theirs, list }, heading, field, unit = "") {
    this.#choose(`column\n${theirs}\n${heading}`, heading, field && `${list}.${field}${unit && ` (${unit})`}`, list);
  }

  /**
   * @param {string} word
   * @param {string} ours
   */
  setKind(word, ours) {
    this.#choose(`kind\n${word}`, word, ours, null);
  }

  /**
   * Keeps a heading's meaning in every sheet that reads it, since a line that drops it names no sheet.
   * @param {UploadCheck} check
   * @param {string} heading
   */
  hold({ interpretation, fields }, heading) {
    for (const sheet of interpretation.sheets) {
      for (const { field, unit } of sheet.columns.filter((column) => column.heading === heading)) {
        if (sheet.list && field) {
          this.setColumn(sheet, heading, field, fields[sheet.list][field].includes(unit) ? unit : "");
        }
      }
    }
  }

  /**
   * Takes the user's word for it that the sheets are read right, and that unused columns are not needed. Guesses stay open.
   * @param {UploadCheck} check
   */
  confirm(check) {
    for (const sheet of check.interpretation.sheets.filter(({ guess }) => guess === null)) {
      if (!(sheet.theirs.toLowerCase() in check.fields)) {
        this.#choose(`sheet\n${sheet.theirs}`, sheet.theirs, sheet.kind ?? sheet.list ?? "", null, false);
      }
      for (const { heading } of sheet.list === null
        ? []
        : sheet.columns.filter(({ field, guess }) => (field ?? guess) === null)) {
        this.hold(check, heading);
        this.setColumn(sheet, heading, "");
      }
    }
  }

  /** As the command line's --columns takes it. */
  file() {
    // An apostrophe keeps a spreadsheet from running a heading as a formula.
    const cell = (/** @type {string} */ text) => `"${text.replace(/^[=+@-]/, "'$&").replaceAll('"', '""')}"`;
    const rows = [...this.#choices.values(), ...this.#given].map(
      ({ theirs, ours }) => `${cell(theirs)},${cell(ours)}\n`,
    );
    return new File(["\ufefftheirs,ours\n", ...new Set(rows)], "columns.csv", { type: "text/csv" });
  }

  /**
   * @param {string} place
   * @param {string} theirs
   * @param {string} ours
   * @param {string | null} list of a column
   * @param {boolean} [replaces] whether it takes the place of a line that was given for the same name
   */
  #choose(place, theirs, ours, list, replaces = true) {
    /** @param {ColumnLine} line */
    const isRival = (line) =>
      folded(line.theirs) === folded(theirs) && (!line.ours.includes(".") || line.ours.startsWith(`${list}.`));
    if (replaces || !this.#given.some(isRival)) {
      this.#given = this.#given.filter((line) => !isRival(line));
      this.#choices.set(place, { theirs, ours });
    }
  }
}

/** @param {string} name */
function folded(name) {
  return name.replace(/[\s_.]/g, "").toLowerCase();
}

/** @param {File[]} files an export, which has the same mapping every day although its names carry the date */
function keyOf(files) {
  const names = files.map((file) => file.name.toLowerCase().replace(/[\d\s_()-]+/g, ""));
  return STORE + names.sort().join("/");
}
