/** The options of the command line that a cause may name, and what the forms call them. */
const OPTIONS = {
  "--partial": "“Serve the most if not all fits”",
  "--day": "the form's day",
  "--columns": "a columns file",
  "--encoding": "the form's code page",
};

/**
 * A text of the node's, without what only the command line or the model's list of rules would explain.
 * @param {string} text
 */
export function plainWords(text) {
  return Object.entries(OPTIONS).reduce(
    (words, [option, label]) => words.replaceAll(option, label),
    text.replace(/\brule \d+: /g, ""),
  );
}

/**
 * The place of a fault as a form shows it: "Time now" for now, and "Row 2 (new order), Due at" for orders[0].due.
 * A row of fields has its place in the request as data-place, and its name as data-title.
 * @param {string} place
 * @param {HTMLElement} form
 */
export function placeOnForm(place, form) {
  const [, list, field] = /^(\w+\[\d+])(?:\.(\w+))?$/.exec(place) ?? [];
  const row = [...form.querySelectorAll("fieldset")].find((each) => list !== undefined && each.dataset.place === list);
  if (row) {
    return [row.dataset.title, field && labelOf(field, row)].filter(Boolean).join(", ");
  }
  const name = place.replace("migration.topology", "topology").replace(/\.(\w)/, (_, letter) => letter.toUpperCase());
  return labelOf(name === "requirements" ? "require" : name, form) ?? place.replace(/^progress, t/, "T");
}

/** @type {(name: string, parent: HTMLElement) => string | undefined} */
function labelOf(name, parent) {
  const fields = [...parent.querySelectorAll("input, select")].filter((field) => field.getAttribute("name") === name);
  const label =
    fields.length > 1 ? fields[0].closest("fieldset")?.querySelector("legend") : fields[0]?.closest("label");
  return [...(label?.childNodes ?? [])].find((node) => node instanceof Text)?.data;
}
