import { button, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";

/**
 * @param {string} name as the API calls it
 * @param {string} label
 * @param {string} [step] "any" allows fractions
 * @param {string} [placeholder] what leaving it empty means
 */
export function numberField(name, label, step = "1", placeholder = "default") {
  return h("label", {}, label, h("input", { type: "number", name, step, placeholder }));
}

/**
 * @param {string} name as the API calls it
 * @param {string} label
 * @param {Record<string, string>} choices the text of each value; the first is chosen
 */
export function choiceField(name, label, choices) {
  const options = Object.entries(choices).map(([value, text]) => h("option", { value }, text));
  return h("label", {}, label, h("select", { name }, options));
}

/**
 * Adds a titled row of fields to a form's list, and puts the cursor into it.
 * @param {HTMLElement} rows
 * @param {{ title: string, fields: () => HTMLElement[] }} kind
 * @param {() => void} [onRemoved]
 */
export function addRow(rows, kind, onRemoved) {
  const remove = button("Remove", () => {
    row.remove();
    onRemoved?.();
  });
  const title = h("legend", {}, h("b", {}, kind.title));
  const row = h("fieldset", "fields row", title, kind.fields(), h("div", {}, remove));
  rows.append(row);
  /** @type {HTMLElement | null} */ (row.querySelector("input, select"))?.focus();
  return row;
}

/** For the header Idempotency-Key. */
export function freshKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/**
 * The filled fields by name.
 * @param {Element} parent
 * @param {string[]} literals the lists whose values are numbers or truth values
 * @returns {Record<string, string | number | boolean>}
 */
export function valuesIn(parent, literals) {
  const fields = /** @type {HTMLInputElement[]} */ ([...parent.querySelectorAll("input, select")]);
  return Object.fromEntries(
    fields
      .filter((field) => field.value.trim() !== "")
      .map(({ name, type, value }) => [
        name,
        type === "number" ? Number(value) : literals.includes(name) ? JSON.parse(value) : value.trim(),
      ]),
  );
}

/** @type {(name: string, label: string, placeholder: string, value?: string) => HTMLElement} */
export function textField(name, label, placeholder, value = "") {
  return h(
    "label",
    {},
    label,
    h("input", { type: "text", name, placeholder, defaultValue: value, required: value !== "" }),
  );
}

/** @type {(name: string, label: string, choices: [string, string][]) => HTMLElement} */
export function pickField(name, label, choices) {
  const select = h("select", { name, required: true }, h("option", { value: "" }, "Choose…"));
  for (const [value, text] of choices) {
    select.append(h("option", { value }, text));
  }
  return h("label", {}, label, select);
}

/** @param {HTMLElement} label */
export function required(label) {
  label.querySelector("input")?.setAttribute("required", "");
  return label;
}
