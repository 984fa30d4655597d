import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { OBJECTIVES } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { ApiError } from "./api.js";
import { choiceField, numberField } from "./fields.js";
import { failure, PARTIAL_ADVICE } from "./labels.js";

const DEFAULT_OBJECTIVES = ["makespan", "cost", "legs"];

const ALGORITHMS = {
  hybrid: "Hybrid: islands of both kinds",
  nsga2: "NSGA-II",
  mopso: "MOPSO",
  "paper-nsga2": "The paper's NSGA-II",
  "paper-mopso": "The paper's MOPSO",
};

/**
 * The form that starts a run. Its fields have the API's names, and one left empty keeps the node's default.
 * @param {import("./api.js").Api} api
 * @param {(run: import("./data.d.ts").Run) => void} onStarted
 */
export function newRunForm(api, onStarted) {
  const files = h("input", { type: "file", name: "instance", multiple: true, required: true });
  const outcome = h("div", "whole");
  const submit = h("button", "primary", "Start the run");
  const fields = [dropZone(files), objectiveBoxes(), ...ruleFields(), ...mainFields(), moreFields()];
  const form = h("form", "fields", fields, outcome, h("div", "whole", submit));
  form.onchange = (event) => keepDueTimesInStep(form, event.target);

  // The same form sent twice, after an answer was lost, starts one run.
  let key = freshKey();
  form.oninput = () => {
    key = freshKey();
  };
  form.onsubmit = async (event) => {
    event.preventDefault();
    submit.disabled = true;
    fill(outcome);
    try {
      const response = await api.send("runs", { method: "POST", body: await bodyOf(form), headers: { "Idempotency-Key": key } });
      key = freshKey();
      onStarted(await response.json());
    } catch (error) {
      const impossible = error instanceof ApiError && error.status === 422 && !new FormData(form).has("partial");
      fill(outcome, failure("The run was not started", error), impossible && h("p", "note", PARTIAL_ADVICE));
    } finally {
      submit.disabled = false;
    }
  };
  return card("New run", "Send a day's sites, orders and trucks, and watch the plans come in.", form);
}

function freshKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** @param {HTMLFormElement} form */
async function bodyOf(form) {
  const given = new FormData(form);
  const body = new FormData();
  for (const [name, value] of given) {
    if (name !== "objectives" && (typeof value === "string" ? value : value.name) !== "") {
      body.append(name, typeof value === "string" ? value : await readable(value));
    }
  }
  body.append("objectives", given.getAll("objectives").join(","));
  return body;
}

/**
 * A browser will not send a file that was saved again after it was chosen, and reports that as a fault of the network.
 * @param {File} file
 */
async function readable(file) {
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new ApiError(0, `${file.name} has changed since it was chosen. Choose it again.`);
    });
  return file;
}

/** @param {HTMLInputElement} files */
function dropZone(files) {
  const hint = "A workbook (.xlsx), a JSON file, or all the CSV files of one instance. Drop them here, or choose them.";
  const zone = h("label", "drop whole", h("b", {}, "Instance"), h("span", "note", hint), files);
  zone.ondragover = (event) => event.preventDefault();
  zone.ondrop = (event) => {
    event.preventDefault();
    files.files = event.dataTransfer?.files ?? files.files;
    files.dispatchEvent(new Event("input", { bubbles: true }));
  };
  return zone;
}

function objectiveBoxes() {
  const names = Object.keys(OBJECTIVES);
  const boxes = names.map((value) =>
    h("input", { type: "checkbox", name: "objectives", value, checked: DEFAULT_OBJECTIVES.includes(value) }),
  );
  const labels = names.map((name, index) => h("label", { title: OBJECTIVES[name].meaning }, boxes[index], OBJECTIVES[name].label));
  const onchange = () => {
    const chosen = boxes.filter((box) => box.checked).length;
    boxes[0].setCustomValidity(chosen >= 1 && chosen <= 4 ? "" : "Choose one to four objectives.");
  };
  return h("fieldset", { className: "whole", onchange }, h("legend", {}, "Objectives, one to four"), h("div", "controls", labels));
}

function ruleFields() {
  /** @type {(name: string, text: string, title: string, checked: boolean) => HTMLElement} */
  const box = (name, text, title, checked) => h("label", { title }, h("input", { type: "checkbox", name, value: "true", checked }), text);
  const boxes = [
    box("dueTimesFirst", "Due times first", "Only plans with the least tardiness found", true),
    box("partial", "Serve the most if not all fits", "Each order left out gets a reason", false),
  ];
  const limits = h("input", { type: "text", name: "require", placeholder: "such as trucks<=8, makespan<=18:00" });
  return [h("div", "controls whole", boxes), h("label", "whole", "Limits that every plan must keep", limits)];
}

/**
 * As on the command line, chosen objectives count alone, and the paper's algorithms cannot put due times first.
 * @param {HTMLFormElement} form
 * @param {EventTarget | null} changed
 */
function keepDueTimesInStep(form, changed) {
  const box = /** @type {HTMLInputElement} */ (form.elements.namedItem("dueTimesFirst"));
  box.disabled = String(new FormData(form).get("algorithm")).startsWith("paper-");
  box.checked &&= !box.disabled && !(changed instanceof HTMLInputElement && changed.name === "objectives");
}

function mainFields() {
  return [
    choiceField("algorithm", "Algorithm", ALGORITHMS),
    numberField("timeLimit", "Time limit (seconds)", "any", "by the instance's size"),
    numberField("generations", "Generations", "1", "no limit"),
    numberField("seed", "Seed"),
  ];
}

function moreFields() {
  const fields = [
    numberField("islands", "Islands"),
    numberField("population", "Population of an island"),
    numberField("archiveSize", "Most plans on the front"),
    choiceField("topology", "Migration", { "": "default", ring: "On a ring", full: "Between all islands", none: "None" }),
    numberField("migrationInterval", "Generations between migrations"),
    numberField("migrationSize", "Migrants each time"),
    h("label", "whole", "Start from the plans of an earlier front.json", h("input", { type: "file", name: "startFrom" })),
  ];
  return h("details", "whole", h("summary", {}, "More settings"), h("div", "fields", fields));
}
