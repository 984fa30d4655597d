import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { figures } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { amountText, OBJECTIVES, valueText } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { fileButtons } from "./downloads.js";
import { failure, notice } from "./labels.js";
import { truckList } from "./timetable-trucks.js";

/** @import { Timetable } from "./data.d.ts" */
/** @import { Piece } from "./timetable-trucks.js" */

/**
 * Each plan's edits, kept while the page is open, so that closing the editor loses none.
 * @type {Map<string, { steps: { timetable: Timetable, said: string }[], at: number }>}
 */
const histories = new Map();

/**
 * Opens a plan's timetable over the page. The node times each edit; the edits themselves are kept only here.
 * @param {import("./api.js").Api} api
 * @param {import("./data.d.ts").RunDetail} run
 * @param {string} plan its id, or "" for the recommended one
 * @param {HTMLElement} host the editor goes when this does
 */
export function openEditor(api, run, plan, host) {
  const key = `${run.id} ${run.evaluations} ${plan}`;
  const history = histories.get(key) ?? { steps: [], at: 0 };
  histories.set(key, history);
  const current = () => history.steps[history.at]?.timetable;

  /** @type {(path: string, edit: object) => Promise<Response>} */
  const send = (path, edit) =>
    api.send(`runs/${run.id}/retime${path}${plan && `?plan=${plan}`}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(edit),
    });

  const [title, values, outcome] = [h("h2", {}, `${run.instance}: timetable`), h("div", "values"), h("div", "verdict")];
  const status = h("p", { className: "note", role: "status" }, "Loading…");
  const trucks = truckList(move);
  const [undo, redo] = [button("Undo", () => goTo(history.at - 1)), button("Redo", () => goTo(history.at + 1))];
  const offer = fileButtons(outcome, (file) => send(`/${file}`, { rows: current().rows }));
  const files = [
    offer("Print the sheets", "trip-sheets.html", "open"),
    offer("Save the plan", "front.json"),
    offer("Save the workbook", "trip-sheets.xlsx"),
  ];
  const close = button("Close", () => dialog.close());
  const bar = h("div", "bar", title, h("div", "controls", undo, redo, files, close));
  const top = h("div", "top", bar, values, outcome, h("div", "bar", status, trucks.tools));
  const dialog = h("dialog", { className: "editor", ariaLabel: "Timetable editor" }, top, trucks.element);

  /** @param {number} step */
  function goTo(step) {
    if (dialog.ariaBusy === "true" || !history.steps[step]) {
      return;
    }
    history.at = step;
    const { timetable, said } = history.steps[step];
    const broken = timetable.faults.map((fault) => ({ place: "", cause: fault.cause }));
    const changed = timetable.trucks.filter((truck) => truck.changed).length;
    fill(title, `${run.instance}: timetable of plan ${timetable.plan}`);
    fill(values, valueFigures(timetable));
    fill(outcome, broken.length > 0 && notice("bad", "This breaks a rule. Undo it, or move more.", broken));
    fill(status, said, changed > 0 && ` ${count(changed, "truck")} now ${changed === 1 ? "has" : "have"} other stops or times.`);
    enable();
    trucks.show(timetable);
  }

  function enable() {
    undo.disabled = history.at === 0;
    redo.disabled = history.at >= history.steps.length - 1;
    for (const file of files) {
      file.disabled = !current()?.values;
    }
  }

  /**
   * @param {object} edit
   * @param {string} said
   * @returns {Promise<boolean>} whether the node took it
   */
  async function apply(edit, said) {
    if (dialog.ariaBusy === "true") {
      return false;
    }
    dialog.ariaBusy = "true";
    try {
      const timetable = await (await send("", edit)).json();
      history.steps.splice(history.at + 1, Infinity, { timetable, said });
    } catch (error) {
      fill(outcome, failure("The timetable could not be worked out", error));
      return false;
    } finally {
      dialog.ariaBusy = "false";
    }
    goTo(history.steps.length - 1);
    return true;
  }

  /** @type {(piece: Piece, truck: string) => Promise<boolean>} */
  function move(piece, truck) {
    return apply({ rows: current().rows, move: { rows: piece.rows(), truck } }, `Moved ${piece.label} from ${piece.truck} to ${truck}.`);
  }

  dialog.onkeydown = (event) => {
    const letter = (event.ctrlKey || event.metaKey) && !(event.target instanceof HTMLInputElement) ? event.key.toLowerCase() : "";
    if (letter === "z" || letter === "y") {
      event.preventDefault();
      goTo(history.at + (letter === "y" || event.shiftKey ? 1 : -1));
    } else if (event.key === "Escape" && trucks.putDown()) {
      event.preventDefault();
    }
  };
  dialog.onclose = () => dialog.remove();
  host.append(dialog);
  enable();
  dialog.showModal();
  if (current()) {
    goTo(history.at);
  } else {
    apply({}, "Drag an order or a trip to another truck, or press it and choose one.");
  }
}

/**
 * The run's objectives, the cost, and any other value that the edits have changed.
 * @param {Timetable} timetable
 */
function valueFigures({ objectives, values, before }) {
  const change = (/** @type {string} */ name) =>
    values && Math.abs(values[name] - before[name]) >= 0.005 ? values[name] - before[name] : 0;
  const names = Object.keys(OBJECTIVES).filter((name) => objectives.includes(name) || name === "cost" || change(name) !== 0);
  return figures(
    names.map((name) => {
      const signed = `${change(name) > 0 ? "+" : "−"}${amountText(name, Math.abs(change(name)))}`;
      const note = !values ? `was ${valueText(name, before[name])}` : change(name) === 0 ? "as planned" : signed;
      return [OBJECTIVES[name].label, values ? valueText(name, values[name]) : "–", note];
    }),
  );
}
