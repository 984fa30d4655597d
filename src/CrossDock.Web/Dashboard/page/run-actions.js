import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { numberField } from "./fields.js";
import { failure, isActive } from "./labels.js";

/** @import { Run } from "./data.d.ts" */

/**
 * Stop, resume and delete. The page learns what came of them from its next poll.
 * @param {import("./api.js").Api} api
 * @param {string} id
 * @param {string} [deleting] the text of a button that deletes the run; without it there is none
 */
export function runActions(api, id, deleting) {
  const outcome = h("div");

  /**
   * @param {HTMLButtonElement} source
   * @param {string} failed what to say if it fails
   * @param {string} method
   * @param {string} path under the run's
   */
  async function act(source, failed, method, path) {
    source.disabled = true;
    fill(outcome);
    try {
      await api.send(`runs/${id}${path}`, { method });
      return true;
    } catch (error) {
      fill(outcome, failure(failed, error, budget));
      return false;
    } finally {
      source.disabled = false;
    }
  }

  const carryOn = h("button", "primary", "Carry on");
  const hint = h(
    "p",
    "note whole",
    "With both empty, the run gets what was left of its budget, or else that budget again.",
  );
  const fields = [
    numberField("timeLimit", "More seconds", "any", ""),
    numberField("generations", "More generations", "1", ""),
  ];
  const budget = h("form", { className: "fields", hidden: true }, fields, h("div", {}, carryOn), hint);
  budget.onsubmit = async (event) => {
    event.preventDefault();
    const query = new URLSearchParams([...new FormData(budget)].map(([name, value]) => [name, String(value)]));
    budget.hidden = await act(carryOn, "The run was not resumed", "POST", `/resume?${query}`);
  };

  const stop = button("Stop", () => act(stop, "The run was not stopped", "POST", "/stop"));
  const resume = button("Resume…", () => budget.toggleAttribute("hidden"));
  const remove = button(deleting ?? "", () => {
    if (confirm(`Delete run ${id}, with all that it has found?`)) {
      act(remove, "The run was not deleted", "DELETE", "");
    }
  });
  return {
    buttons: h("div", "controls", stop, resume, deleting && remove),
    details: h("div", "whole", budget, outcome),
    /** @param {Run} run */
    show(run) {
      stop.hidden = !isActive(run);
      resume.hidden = remove.hidden = isActive(run);
      budget.hidden ||= isActive(run);
    },
  };
}
