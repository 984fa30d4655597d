import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { OBJECTIVES } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { ApiError } from "./api.js";
import { choiceField, freshKey, numberField } from "./fields.js";
import { failure, PARTIAL_ADVICE, showFirst } from "./labels.js";
import { upload } from "./upload.js";

const DEFAULT_OBJECTIVES = ["makespan", "cost", "legs"];

const ALGORITHMS = {
  hybrid: "Hybrid: islands of both kinds",
  nsga2: "NSGA-II",
  mopso: "MOPSO",
  "paper-nsga2": "The paper's NSGA-II",
  "paper-mopso": "The paper's MOPSO",
};

/**
 * The form that begins a day with its first run. Its fields have the API's names, and one left empty keeps the node's default.
 * @param {import("./api.js").Api} api
 * @param {(run: import("./data.d.ts").Run) => void} onStarted
 */
export function newRunForm(api, onStarted) {
  const outcome = h("div", "whole first");
  const instance = upload(api, outcome);
  const submit = h("button", "primary", "Start the run");
  const fields = [...instance.fields, objectiveBoxes(), ...ruleFields(), ...mainFields(), moreFields()];
  const form = h("form", "fields", outcome, fields, h("div", "whole", submit));
  form.onchange = () => keepDueTimesInStep(form);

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
      const body = await instance.body();
      body.set("objectives", body.getAll("objectives").join(","));
      const response = await api.send("runs", { method: "POST", body, headers: { "Idempotency-Key": key } });
      key = freshKey();
      onStarted(await response.json());
    } catch (error) {
      const status = error instanceof ApiError ? error.status : 0;
      showFirst(outcome, failure("The run was not started", error, form));
      const check = status === 400 ? await instance.offerMapping() : undefined;
      if (!new FormData(form).has("partial") && (status === 422 || check?.needsPartial)) {
        outcome.append(h("p", "note", PARTIAL_ADVICE));
      }
    } finally {
      submit.disabled = false;
    }
  };
  const element = card(
    "New day",
    "Send a day's files, or its orders for a depot. The recommended plan becomes its version 1.",
    form,
  );
  return { element, showDepots: instance.refresh };
}

function objectiveBoxes() {
  const names = Object.keys(OBJECTIVES).filter((name) => name !== "changes");
  const boxes = names.map((value) =>
    h("input", { type: "checkbox", name: "objectives", value, checked: DEFAULT_OBJECTIVES.includes(value) }),
  );
  const labels = names.map((name, index) =>
    h("label", { title: OBJECTIVES[name].meaning }, boxes[index], OBJECTIVES[name].label),
  );
  const onchange = () => {
    const chosen = boxes.filter((box) => box.checked).length;
    boxes[0].setCustomValidity(chosen >= 1 && chosen <= 4 ? "" : "Choose one to four objectives.");
  };
  return h(
    "fieldset",
    { className: "whole", onchange },
    h("legend", {}, "Objectives, one to four"),
    h("div", "controls", labels),
  );
}

function ruleFields() {
  /** @type {(name: string, text: string, title: string, checked: boolean) => HTMLElement} */
  const box = (name, text, title, checked) =>
    h("label", { title }, h("input", { type: "checkbox", name, value: "true", checked }), text);
  const boxes = [
    box("dueTimesFirst", "Due times first", "Only plans with the least tardiness found", true),
    box("partial", "Serve the most if not all fits", "Each order left out gets a reason", false),
  ];
  const limits = h("input", { type: "text", name: "require", placeholder: "such as trucks<=8, makespan<=18:00" });
  return [h("div", "controls whole", boxes), h("label", "whole", "Limits that every plan must keep", limits)];
}

/**
 * The paper's algorithms cannot put due times first. A box that is disabled is not sent, and keeps its tick for the others.
 * @param {HTMLFormElement} form
 */
function keepDueTimesInStep(form) {
  const box = /** @type {HTMLInputElement} */ (form.elements.namedItem("dueTimesFirst"));
  box.disabled = String(new FormData(form).get("algorithm")).startsWith("paper-");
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
    choiceField("topology", "Migration", {
      "": "default",
      ring: "On a ring",
      full: "Between all islands",
      none: "None",
    }),
    numberField("migrationInterval", "Generations between migrations"),
    numberField("migrationSize", "Migrants each time"),
    h(
      "label",
      {},
      "Code page, if not Unicode",
      h("input", { type: "text", name: "encoding", placeholder: "windows-1252" }),
    ),
    choiceField("rounding", "A benchmark's distances", {
      "": "as published",
      whole: "Whole",
      tenths: "Tenths",
      exact: "Exact",
    }),
    h(
      "label",
      "whole",
      "Start from the plans of an earlier front.json",
      h("input", { type: "file", name: "startFrom" }),
    ),
    h("label", {}, "Re-plan that day from", h("input", { type: "text", name: "now", placeholder: "such as 10:00" })),
    numberField("plan", "Plan being driven", "1", "the recommended one"),
    h("label", "whole", "A progress file for that re-plan", h("input", { type: "file", name: "progress" })),
  ];
  return h("details", "whole", h("summary", {}, "More settings"), h("div", "fields", fields));
}
