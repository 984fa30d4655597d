import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { ColumnMap } from "./column-map.js";
import { depotChoice } from "./depot-choice.js";
import { saveMapping } from "./depot-files.js";
import { handOver } from "./downloads.js";
import { textField } from "./fields.js";
import { dropZone, filledFields } from "./file-fields.js";
import { failure } from "./labels.js";
import { mapper } from "./mapper.js";

/** The fields that decide how the files are read. */
const READING = ["instance", "depot", "orders", "trailers", "off", "columns", "encoding", "day"];

/**
 * The part of the new run's form that takes a day: all of its files, or a depot and the day's orders.
 * @param {import("./api.js").Api} api
 * @param {HTMLElement} outcome where faults are shown
 */
export function upload(api, outcome) {
  const files = h("input", { type: "file", name: "instance", multiple: true, required: true });
  const columns = h("input", { type: "file", name: "columns" });
  const trailers = h("input", { type: "file", name: "trailers" });
  const day = h("input", { type: "date", name: "day" });
  const [title, hint] = [h("span"), h("span")];
  const trailerField = h("label", {}, "Inbound trailers, if any", trailers);
  const tools = h("div", "controls whole");
  const chosen = () => [...(files.files ?? [])];
  const depot = depotChoice(api, outcome, showDepot);
  const mapping = mapper(api, {
    path: "instances/check",
    request: () => filledFields(files.form, READING),
    outcome,
    keeper,
  });

  function keeper() {
    const name = depot.name();
    /** @param {ColumnMap} map */
    async function save(map) {
      await (name ? saveMapping(api, name, map.file()) : map.saveFor(chosen()));
      return name ? "Saved with the depot" : "Saved in this browser";
    }
    return { text: name ? "Save the mapping with the depot" : "Save the mapping", save };
  }

  function showDepot() {
    const hasDepot = depot.name() !== "";
    files.name = hasDepot ? "orders" : "instance";
    trailers.disabled = !hasDepot;
    trailerField.hidden = !hasDepot;
    title.textContent = hasDepot ? "The day's orders" : "The day's files";
    hint.textContent = hasDepot
      ? "A CSV file or a workbook, under any name. Drop it here, or choose it."
      : "A workbook (.xlsx), a JSON file, or all the CSV files of one day. Drop them here, or choose them.";
    startOver();
  }

  /** @returns {boolean} whether the files had been checked */
  function startOver() {
    // A columns file or a depot brings its own mapping.
    const map = new ColumnMap(columns.value || depot.name() ? [] : chosen());
    const forget = () => {
      ColumnMap.forget(chosen());
      startOver();
    };
    fill(
      tools,
      button("Download a template", () => template(api, outcome)),
      chosen().some((file) => /\.(xlsx|csv|tsv|txt|zip)$/i.test(file.name)) && button("Check the columns", check),
      map.wasSaved && [h("span", "note", "The mapping saved for these files is used."), button("Forget it", forget)],
    );
    return mapping.startOver(map);
  }

  async function check() {
    await mapping.check();
    outcome.scrollIntoView();
  }

  files.oninput = startOver;
  columns.oninput = () => startOver() && check();
  showDepot();
  const extras = [
    trailerField,
    textField("name", "Name", "such as Monday, north"),
    h("label", {}, "Day, if not the busiest", day),
    h("label", {}, "Columns file, if any", columns),
  ];
  return {
    fields: [depot.field, dropZone(files, title, hint), ...extras, depot.trucks, tools, mapping.element],
    body: async () => mapping.withMapping(await filledFields(files.form)),
    offerMapping: mapping.offer,
    refresh: depot.refresh,
  };
}

/**
 * @param {import("./api.js").Api} api
 * @param {HTMLElement} outcome
 */
async function template(api, outcome) {
  try {
    handOver(await (await api.send("instances/template")).blob(), "template.xlsx", null);
  } catch (error) {
    fill(outcome, failure("The template could not be fetched", error));
  }
}
