import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { ApiError } from "./api.js";
import { depotPath, keptFile } from "./depot-files.js";
import { dropZone, filledFields } from "./file-fields.js";
import { failure, showFirst } from "./labels.js";
import { mapper } from "./mapper.js";

/** @import { Depot } from "./data.d.ts" */

const HINT = "A workbook or CSV files with the sites and trucks, and any roads and rules. Orders in them are not read.";

/**
 * The form that saves a new depot, or replaces one.
 * @param {import("./api.js").Api} api
 * @param {Depot | null} old
 * @param {(name: string) => void} onSaved
 */
export function depotForm(api, old, onSaved) {
  const outcome = h("div", "whole first");
  const name = h("input", { type: "text", name: "name", required: true, maxLength: 60, value: old?.name ?? "" });
  const files = h("input", { type: "file", name: "instance", multiple: true, required: old === null });
  const columns = h("input", { type: "file", name: "columns" });
  const encoding = h("input", {
    type: "text",
    name: "encoding",
    placeholder: "windows-1252",
    value: old?.encoding ?? "",
  });
  const kept = (old?.files ?? []).map((value) => h("input", { type: "checkbox", value, checked: true }));
  const keptLabels = kept.map((box) => h("label", {}, box, box.value));
  const mapping = mapper(api, { path: "depots/check", request, outcome, keeper: () => null });
  const submit = h("button", "primary", old ? "Replace the depot" : "Save the depot");
  const form = h(
    "form",
    "fields",
    outcome,
    !old && h("label", "whole", "Name", name),
    dropZone(files, old ? "New files" : "Files", HINT),
    old &&
      h(
        "fieldset",
        "whole",
        h("legend", {}, "Keep, unless a new file has the same name"),
        h("div", "controls", keptLabels),
      ),
    h("label", {}, old?.columns.length ? "Columns file, in place of its mapping" : "Columns file, if any", columns),
    h("label", {}, "Code page, if not Unicode", encoding),
    mapping.element,
    h("div", "controls whole", submit, button("Check the columns", check)),
  );

  async function request() {
    const body = await filledFields(form, ["instance", "columns", "encoding"]);
    const fresh = [...(files.files ?? [])].map((file) => file.name.toLowerCase());
    for (const box of kept.filter(({ checked, value }) => checked && !fresh.includes(value.toLowerCase()))) {
      body.append("instance", await keptFile(api, name.value, box.value));
    }
    if (old?.columns.length && !body.has("columns")) {
      body.set("columns", await keptFile(api, old.name, "columns.csv"));
    }
    return body;
  }

  async function check() {
    await mapping.check();
    outcome.scrollIntoView();
  }

  files.oninput = () => mapping.startOver();
  columns.oninput = () => mapping.startOver() && check();
  form.onsubmit = async (event) => {
    event.preventDefault();
    submit.disabled = true;
    fill(outcome);
    try {
      const chosen = name.value.trim();
      const isTaken = !old && (await (await api.send("depots")).json()).includes(chosen);
      if (!isTaken || confirm(`Replace the depot ${chosen}?`)) {
        await api.send(depotPath(chosen), { method: "PUT", body: mapping.withMapping(await request()) });
        onSaved(chosen);
      }
    } catch (error) {
      showFirst(outcome, failure("The depot was not saved", error));
      if (error instanceof ApiError && error.status === 400) {
        await mapping.offer();
      }
    } finally {
      submit.disabled = false;
    }
  };
  return form;
}
