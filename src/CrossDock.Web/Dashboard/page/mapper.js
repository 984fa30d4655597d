import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { columnForm } from "./column-form.js";
import { ColumnMap } from "./column-map.js";
import { handOver } from "./downloads.js";
import { assumed, failure, notice, PARTIAL_ADVICE } from "./labels.js";

/** @import { UploadCheck } from "./data.d.ts" */

/**
 * @typedef {object} Mapped what a form tells its mapper
 * @property {string} path of the route that checks its files
 * @property {() => Promise<FormData>} request its files, and all that says how to read them
 * @property {HTMLElement} outcome where faults are shown
 * @property {() => { text: string, save: (map: ColumnMap) => Promise<string> } | null} keeper how a mapping is saved, if it is
 */

/**
 * Shows how a form's files are read, and takes the user's choices where they are not understood.
 * @param {import("./api.js").Api} api
 * @param {Mapped} form
 */
export function mapper(api, { path, request, outcome, keeper }) {
  const element = h("div", "whole mapper");
  let map = new ColumnMap();
  let asked = 0;
  /** @type {UploadCheck | undefined} */
  let last;

  /** @param {FormData} body gets the choices, with the lines of any columns file that it had */
  function withMapping(body) {
    if (map.isNeeded) {
      body.set("columns", map.file());
    }
    return body;
  }

  /** @returns {Promise<UploadCheck | undefined>} nothing if the files or the choices have changed meanwhile */
  async function ask() {
    const turn = ++asked;
    element.ariaBusy = "true";
    try {
      /** @type {UploadCheck} */
      const answer = await (await api.send(path, { method: "POST", body: withMapping(await request()) })).json();
      if (turn !== asked) {
        return undefined;
      }
      map.startFrom(answer.columns);
      last = answer;
      return answer;
    } finally {
      element.ariaBusy = turn === asked ? "false" : element.ariaBusy;
    }
  }

  /** Asks how the files are read, and shows the answer. */
  async function check() {
    try {
      const answer = await ask();
      if (answer) {
        const verdict = answer.valid
          ? notice("warn", "The files can be read. Go on when the rows look right.", answer.warnings)
          : notice("bad", "The files cannot be read yet.", answer.faults);
        fill(outcome, verdict, answer.needsPartial && h("p", "note", PARTIAL_ADVICE), assumed(answer.assumptions));
        show(answer);
      }
    } catch (error) {
      fill(outcome, failure("The files could not be checked", error));
    }
  }

  /** @param {UploadCheck} answer */
  function show(answer) {
    const focused = document.activeElement?.ariaLabel?.replace(/^\w+ the guess for /, "");
    const lead =
      "Say what each sheet and column holds, and check it against the rows. A guess is not used until you accept it.";
    const state = answer.valid ? "The files can be read." : "The files cannot be read yet: see the top of the form.";
    const download = button("columns.csv", () => {
      map.confirm(answer);
      handOver(map.file(), "columns.csv", null);
    });
    const foot = h(
      "div",
      "controls sheet",
      saveButton(answer),
      download,
      h("span", answer.valid ? "note" : "lacks", state),
    );
    const form = [h("h3", {}, "Columns"), h("p", "note", lead), ...columnForm(answer, map, check), foot];
    fill(element, answer.interpretation.sheets.length > 0 && form);
    [...element.querySelectorAll("select")]
      .find((select) => select.ariaLabel === focused)
      ?.focus({ preventScroll: true });
  }

  /** @param {UploadCheck} answer */
  function saveButton(answer) {
    const kept = keeper();
    if (!kept) {
      return null;
    }
    const save = button(kept.text, async () => {
      map.confirm(answer);
      try {
        save.textContent = await kept.save(map);
      } catch (error) {
        fill(outcome, failure("The mapping was not saved", error));
        outcome.scrollIntoView();
      }
    });
    return save;
  }

  return {
    element,
    withMapping,
    check,
    /** After a refusal, whose faults stay as they are: opens the form if the files are at fault. */
    async offer() {
      const answer = await ask().catch(() => undefined);
      if (answer && (!answer.valid || element.childElementCount > 0)) {
        show(answer);
      }
      return answer;
    },
    /**
     * Forgets the choices.
     * @param {ColumnMap} [first]
     * @returns {boolean} whether the files had been checked
     */
    startOver(first = new ColumnMap()) {
      const wasChecked = last !== undefined;
      map = first;
      last = undefined;
      asked++;
      element.ariaBusy = "false";
      fill(element);
      fill(outcome);
      return wasChecked;
    },
  };
}
