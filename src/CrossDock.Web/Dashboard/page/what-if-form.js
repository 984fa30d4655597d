import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { card } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { ApiError } from "./api.js";
import { addRow, choiceField, numberField, pickField, required, textField, valuesIn } from "./fields.js";
import { filledFields } from "./file-fields.js";
import { failure, showFirst } from "./labels.js";

/** @import { Day } from "./data.d.ts" */

/**
 * One kind of variant: its fields, and the change that their values ask for.
 * @typedef {{ title: string, fields: () => HTMLElement[], change?: (values: Record<string, any>) => object }} Kind
 */

/**
 * Asks for variants of a run's day, each in a row of its own.
 * @param {import("./api.js").Api} api
 * @param {string} run its id
 * @param {Day} day
 * @param {() => void} onStarted
 */
export function whatIfForm(api, run, day, onStarted) {
  const outcome = h("div", "whole first");
  const rows = h("div", "whole");
  /** @type {Map<Element, Kind>} */
  const kindOf = new Map();

  /** @param {Kind} kind */
  function add(kind) {
    kindOf.set(addRow(rows, kind), kind);
    columns.hidden &&= Boolean(kind.change);
  }

  /** @param {string} place such as variants[1].doors[0].site, which counts only the rows without files */
  function inWords(place) {
    const all = [...rows.children];
    const row = all.filter((each) => kindOf.get(each)?.change)[Number(/^variants\[(\d+)]/.exec(place)?.[1])];
    return row ? `Row ${all.indexOf(row) + 1}, ${kindOf.get(row)?.title.toLowerCase()}` : place;
  }

  const adders = [fleet(day), doors(day), dock(day), files()].map((kind) => button(`+ ${kind.title}`, () => add(kind)));
  const budget = h(
    "div",
    "fields whole",
    numberField("timeLimit", "Seconds for each variant", "any", "by the day's size"),
  );
  const columns = h(
    "label",
    { className: "whole", hidden: true },
    "Columns file for these files, if any",
    h("input", { type: "file", name: "columns" }),
  );
  const submit = h("button", "primary", "Compare");
  const form = h(
    "form",
    "fields replan what-if",
    outcome,
    rows,
    columns,
    h("div", "controls whole", adders),
    budget,
    h("div", "whole", submit),
  );
  form.onsubmit = async (event) => {
    event.preventDefault();
    submit.disabled = true;
    fill(outcome);
    try {
      const uploads = [...form.querySelectorAll("input[name^=variant]")].map(
        (input) => input.getAttribute("name") ?? "",
      );
      const body = await filledFields(form, [...uploads, "columns"]);
      const variants = [...rows.children].flatMap(
        (row) => kindOf.get(row)?.change?.(valuesIn(row, ["sign", "moved"])) ?? [],
      );
      body.set("request", JSON.stringify({ variants, ...valuesIn(budget, []) }));
      await api.send(`runs/${run}/comparisons`, { method: "POST", body });
      onStarted();
    } catch (error) {
      for (const fault of error instanceof ApiError ? error.faults : []) {
        fault.place = inWords(fault.place);
      }
      showFirst(outcome, failure("Nothing was compared", error, form));
    } finally {
      submit.disabled = false;
    }
  };
  return card("What if", "Add a row for each variant. Each is planned, and held against the day as it is.", form);
}

/**
 * Trucks that differ only in their ids are one type, which the first of them names.
 * @param {Day} day
 * @returns {[string, string][]}
 */
function truckTypes({ trucks }) {
  /** @type {Map<string, Day["trucks"]>} */
  const types = new Map();
  for (const truck of trucks) {
    const { id: _id, count: _count, skills = [], ...rest } = truck;
    const key = JSON.stringify([rest, skills.toSorted()]);
    types.set(key, [...(types.get(key) ?? []), truck]);
  }
  return [...types.values()].map((alike) => {
    const { id, capacity } = alike[0];
    const present = alike.reduce((sum, truck) => sum + (truck.count ?? 1), 0);
    return [id, `${alike.length > 1 ? "like " : ""}${id} (${count(present, "truck")}, capacity ${capacity})`];
  });
}

/** @type {(day: Day) => Kind} */
function fleet(day) {
  return {
    title: "Trucks",
    fields: () => [
      pickField("truck", "Type", truckTypes(day)),
      wholeField("count", "How many"),
      pickField("sign", "Fewer or more", [
        ["-1", "fewer"],
        ["1", "more"],
      ]),
    ],
    change: ({ truck, count, sign }) => ({ trucks: [{ truck, change: sign * count }] }),
  };
}

/** @type {(day: Day) => Kind} */
function doors({ sites }) {
  const docksFirst = sites.toSorted((a, b) => Number(b.kind === "dock") - Number(a.kind === "dock"));
  /** @type {[string, string][]} */
  const choices = docksFirst.map(({ id, name, kind, doors }) => [
    id,
    `${name ?? id} (${doors === undefined && kind === "dock" ? "no limit" : count(doors ?? 1, "door")})`,
  ]);
  return {
    title: "Doors",
    fields: () => [pickField("site", "Site", choices), wholeField("doors", "Doors it would have")],
    change: (values) => ({ doors: [values] }),
  };
}

/** @type {(day: Day) => Kind} */
function dock(day) {
  const { sites } = day;
  const axes = sites.every((site) => "lat" in site)
    ? { lat: "Latitude", lon: "Longitude" }
    : sites.every((site) => "x" in site) && { x: "x", y: "y" };
  const places = sites.map(({ id, name }) => [id, name ? `${name} (${id})` : id]);
  const options = () =>
    [...(axes ? [["", "the position given here"]] : []), ...places].map(([value, text]) =>
      h("option", { value }, text),
    );
  return {
    title: "A further dock",
    fields: () => [
      required(textField("id", "Its name", "")),
      h("label", {}, "It lies at", h("select", { name: "at" }, options())),
      ...Object.entries(axes || {}).map(([name, label]) => numberField(name, label, "any", "")),
      numberField("doors", "Doors", "1", "as the first dock"),
      numberField("openCost", "Cost of using it", "any", "0"),
      pickField("truck", "Type of its trucks", truckTypes(day)),
      wholeField("count", "How many"),
      choiceField("moved", "They are", { true: "moved there", false: "added to the fleet" }),
    ],
    change: ({ truck, count, moved, ...place }) => ({ dock: { ...place, trucks: [{ truck, count, moved }] } }),
  };
}

/** @returns {Kind} */
function files() {
  let added = 0;
  return {
    title: "Files",
    fields() {
      const input = h("input", { type: "file", name: `variant${++added}`, multiple: true, required: true });
      return [h("label", "whole", "The whole day, as for a new run", input)];
    },
  };
}

/** @type {(name: string, label: string) => HTMLElement} */
function wholeField(name, label) {
  return h("label", {}, label, h("input", { type: "number", name, min: "1", required: true }));
}
