import { button, dropDown, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { table } from "../../../CrossDock.Reports/Pages/shared/layout.js";

/** @import { ColumnReading, SheetReading, UploadCheck } from "./data.d.ts" */
/** @import { ColumnMap } from "./column-map.js" */

const KINDS = ["dock", "supplier", "customer"];
const ROWS_SHOWN = 3;

/**
 * Sites and trucks seldom change, so a day's faults are mostly in its orders, which come first.
 * @param {SheetReading} sheet
 */
const isSettled = (sheet) => sheet.list !== null && sheet.list !== "orders";

/**
 * A choice for each sheet, column and kind of an upload, beside its first rows as they were read.
 * @param {UploadCheck} check
 * @param {ColumnMap} map takes the choices
 * @param {() => void} onChange
 */
export function columnForm(check, map, onChange) {
  const { sheets, kinds, notes } = check.interpretation;

  /**
   * @param {string} label
   * @param {[string, string][]} options
   * @param {string | null} chosen
   * @param {(value: string) => void} set
   */
  function choice(label, options, chosen, set) {
    return dropDown(label, options, chosen ?? "", (value) => {
      set(value);
      onChange();
    });
  }

  /**
   * @param {string} label of the choice that it is for
   * @param {string | null} guessed
   * @param {(value: string) => void} set
   */
  function guess(label, guessed, set) {
    /** @type {(verb: string, value: string) => HTMLElement} */
    function answer(verb, value) {
      const source = button(verb, () => {
        set(value);
        onChange();
      });
      source.ariaLabel = `${verb} the guess for ${label}`;
      return source;
    }
    return (
      guessed !== null &&
      h("span", "guess", h("span", {}, "Guess: ", h("b", {}, guessed)), answer("Accept", guessed), answer("Reject", ""))
    );
  }

  /** @param {SheetReading} sheet */
  function sheetPart(sheet) {
    /** @type {[string, string][]} */
    const sitesOfAKind = KINDS.map((kind) => [kind, `sites: ${kind}s`]);
    const lists = [...optionsOf("not used", Object.keys(check.fields)), ...sitesOfAKind];
    const set = (/** @type {string} */ ours) => map.setSheet(sheet.theirs, ours);
    const holds = [
      choice(`What ${sheet.name} holds`, lists, sheet.kind ?? sheet.list, set),
      guess(sheet.name, sheet.guess, set),
    ];
    const lacks = sheet.lacks.length > 0 && h("span", "lacks", `Still needs ${sheet.lacks.join(", ")}`);
    const { list } = sheet;
    const rows = list === null ? [] : sheet.columns.map((column) => columnRow(sheet, list, column));
    const body =
      rows.length > 0
        ? table(["Your column", "Is", "Unit", "First rows, as read"], rows, [0, 1, 2, 3])
        : h("p", "note", sheet.columns.map((column) => column.heading).join(" · "));
    return h("div", "sheet", h("div", "controls", h("b", {}, sheet.name), "holds", holds, lacks), body);
  }

  /**
   * @param {SheetReading} sheet
   * @param {string} list
   * @param {ColumnReading} column
   */
  function columnRow(sheet, list, column) {
    const { heading, field } = column;
    const fields = check.fields[list];
    /** @param {string} chosen */
    function set(chosen) {
      // Only a time may have two columns, for its date and its time of day.
      const rivals = sheet.columns.filter((other) => other.field === chosen && !fields[chosen].includes("hhmm"));
      for (const dropped of chosen ? rivals : [column]) {
        map.hold(check, dropped.heading);
        map.setColumn(sheet, dropped.heading, "");
      }
      map.setColumn(sheet, heading, chosen);
    }
    const label = `${heading} in ${sheet.name}`;
    const is = h(
      "div",
      {},
      choice(label, optionsOf("not used", Object.keys(fields)), field, set),
      guess(label, column.guess, set),
    );
    const units = field === null ? [] : fields[field];
    const asHeaded = column.unit && !units.includes(column.unit) ? column.unit : "as it stands";
    const unit =
      units.length > 0 &&
      choice(`Unit of ${heading} in ${sheet.name}`, optionsOf(asHeaded, units), column.unit, (chosen) =>
        map.setColumn(sheet, heading, field ?? "", chosen),
      );
    return [heading, is, unit, firstRows(column)];
  }

  const kindChoices = kinds.map(({ word, kind }) =>
    h(
      "label",
      {},
      word,
      choice(`Kind ${word}`, optionsOf("not known", KINDS), kind, (ours) => map.setKind(word, ours)),
    ),
  );
  return [
    ...sheets.toSorted((one, other) => Number(isSettled(one)) - Number(isSettled(other))).map(sheetPart),
    kinds.length > 0 && h("div", "sheet controls", h("b", {}, "Kinds of site"), kindChoices),
    ...notes.map((note) => h("p", "note", `Note: ${note}.`)),
  ];
}

/**
 * @param {string} none the text for choosing nothing
 * @param {string[]} values
 * @returns {[string, string][]}
 */
function optionsOf(none, values) {
  return ["", ...values].map((value) => [value, value || none]);
}

/** @param {ColumnReading} column */
function firstRows({ cells, values, field }) {
  const items = cells.slice(0, ROWS_SHOWN).map((cell, row) => {
    const value = values[row] ?? cell;
    return h(
      "span",
      field === null ? "note" : "",
      value !== cell && h("span", "note", `${cell} →\u00a0`),
      value || "–",
    );
  });
  return h("div", "first-rows", items);
}
