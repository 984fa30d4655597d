import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { figures } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { amountText, OBJECTIVES, valueText } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { ApiError } from "./api.js";
import { minutesNow } from "./clock.js";
import { draftOf, keepDraft, rowsOf } from "./draft.js";
import { failure, notice } from "./labels.js";
import { trailerList } from "./timetable-trailers.js";
import { truckList } from "./timetable-trucks.js";

/** @import { Timetable } from "./data.d.ts" */
/** @import { Move } from "./draft.js" */
/** @typedef {{ timetable: Timetable, move?: Move }} Step */

const LONGEST_WHY = 500;
const UNDER_WAY =
  "The day is under way, and stops that are over can still be moved here. Re-plan from now first, and they stay as they are.";

/**
 * Opens the released version's timetable over the page, with the moves that this browser has not released yet.
 * The node times each move; releasing them makes the next version.
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} host the editor goes when this does
 * @param {() => void} onClose
 */
export function openEditor(desk, host, onClose) {
  const { id, name } = desk.day;
  const draft = draftOf(id);
  let from = draft?.from ?? desk.released.number;
  /** @type {Step[]} */
  let steps = [];
  let at = 0;
  const movesMade = () => steps.slice(0, at + 1).flatMap((step) => step.move ?? []);

  const title = h("h2", {}, `${name}: edit version ${from}`);
  const values = h("div", "values");
  const outcome = h("div", "verdict");
  const underWay = h("p", { className: "notice warn", hidden: true }, UNDER_WAY);
  const overtaken = h("div", "verdict");
  const status = h("p", { className: "note", role: "status" }, "Loading…");
  const trucks = truckList(move);
  const trailers = trailerList();
  const undo = button("Undo", () => goTo(at - 1));
  const redo = button("Redo", () => goTo(at + 1));
  const why = h("input", {
    type: "text",
    ariaLabel: "Why",
    placeholder: "Why, if you wish",
    maxLength: LONGEST_WHY,
    oninput: keep,
  });
  const release = button("Release", send, "primary");
  const close = button("Close", () => dialog.close());
  const bar = h("div", "bar", title, h("div", "controls", undo, redo, why, release, close));
  const top = h("div", "top", bar, values, underWay, overtaken, outcome, h("div", "bar", status, trucks.tools));
  const body = h("div", "fleet", trailers.element, trucks.element);
  const dialog = h("dialog", { className: "editor", ariaLabel: "Timetable editor" }, top, body);

  function keep() {
    if (steps.length > 0) {
      keepDraft(id, { from, moves: movesMade(), why: why.value });
    }
  }

  /** @param {number} step */
  function goTo(step) {
    if (dialog.ariaBusy === "true" || !steps[step]) {
      return;
    }
    at = step;
    keep();
    const { timetable, move } = steps[step];
    const broken = timetable.faults.map((fault) => ({ place: "", cause: fault.cause }));
    const changed = timetable.trucks.filter((truck) => truck.changed).length;
    const said = move
      ? `Moved ${moveText(move)}.`
      : "Drag an order or a trip to another truck, or press it and choose one.";
    fill(title, `${name}: edit version ${from}`);
    fill(values, valueFigures(timetable));
    fill(outcome, broken.length > 0 && notice("bad", "This breaks a rule. Undo it, or move more.", broken));
    fill(
      status,
      said,
      changed > 0 && ` ${count(changed, "truck")} now ${changed === 1 ? "has" : "have"} other stops or times.`,
    );
    show();
    trailers.show(timetable.trailers);
    trucks.show(timetable);
  }

  function show() {
    const latest = desk.released;
    const isOvertaken = latest.number !== from;
    undo.disabled = at === 0;
    redo.disabled = at >= steps.length - 1;
    release.disabled = at === 0 || !steps[at].timetable.values || isOvertaken;
    release.textContent = `Release as version ${desk.day.versions.length + 1}`;
    const news = h("span", {}, h("b", {}, `Version ${latest.number} was released meanwhile: `), `${latest.why}.`);
    const text = `${at > 0 ? "Make my moves on" : "Edit"} version ${latest.number}`;
    const carryOver = button(text, () => replay(latest.number, movesMade()));
    fill(
      overtaken,
      isOvertaken &&
        steps.length > 0 &&
        h("div", { className: "notice warn controls", role: "alert" }, news, carryOver),
    );
  }

  /**
   * Runs one call on the node at a time.
   * @param {string} failed what to say if it fails
   * @param {() => Promise<void>} work
   */
  async function busy(failed, work) {
    if (dialog.ariaBusy === "true") {
      return false;
    }
    dialog.ariaBusy = "true";
    try {
      await work();
      return true;
    } catch (error) {
      fill(outcome, failure(failed, error));
      return false;
    } finally {
      dialog.ariaBusy = "false";
    }
  }

  /** @type {(version: number, before?: Timetable, move?: Move) => Promise<Step>} */
  async function time(version, before, move) {
    const edit = before && move ? { rows: before.rows, move: { rows: rowsOf(move, before), truck: move.to } } : {};
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(edit) };
    return { timetable: await (await desk.api.send(`${desk.pathOf(version)}/retime`, request)).json(), move };
  }

  /** @param {Move} next */
  async function move(next) {
    const isMade = await busy("The timetable could not be worked out", async () => {
      steps.splice(at + 1, Infinity, await time(from, steps[at].timetable, next));
    });
    if (isMade) {
      goTo(steps.length - 1);
    }
    return isMade;
  }

  /**
   * Begins again from a version, and makes those of the moves that it still allows.
   * @param {number} version
   * @param {Move[]} moves
   */
  async function replay(version, moves) {
    /** @type {Move[]} */
    const skipped = [];
    const isMade = await busy("The timetable could not be worked out", async () => {
      const made = [await time(version)];
      for (const each of moves) {
        const { timetable } = made[made.length - 1];
        const step = rowsOf(each, timetable).length > 0 && (await time(version, timetable, each).catch(unlessRefused));
        step ? made.push(step) : skipped.push(each);
      }
      underWay.hidden = !hasOpenPast(await desk.draw(version));
      from = version;
      steps = made;
    });
    if (isMade) {
      goTo(steps.length - 1);
      const faults = skipped.map((each) => ({ place: "", cause: moveText(each) }));
      outcome.prepend(
        faults.length > 0 ? notice("warn", `These moves cannot be made on version ${version}.`, faults) : "",
      );
    }
  }

  async function send() {
    const reason = why.value.trim() || `Moved ${movesMade().map(moveText).join("; ")}`.slice(0, LONGEST_WHY);
    if (
      await busy("Your moves are kept, but were not released", () =>
        desk.change(from, "edit", { why: reason }, { rows: steps[at].timetable.rows }),
      )
    ) {
      keepDraft(id, null);
      dialog.close();
      location.hash = id;
    }
  }

  dialog.onkeydown = (event) => {
    const letter =
      (event.ctrlKey || event.metaKey) && !(event.target instanceof HTMLInputElement) ? event.key.toLowerCase() : "";
    if (letter === "z" || letter === "y") {
      event.preventDefault();
      goTo(at + (letter === "y" || event.shiftKey ? 1 : -1));
    } else if (event.key === "Escape" && trucks.putDown()) {
      event.preventDefault();
    }
  };
  dialog.onclose = () => {
    dialog.remove();
    onClose();
  };
  close.autofocus = true;
  why.value = draft?.why ?? "";
  host.append(dialog);
  show();
  dialog.showModal();
  replay(from, draft?.moves ?? []);
  return { show };
}

/**
 * Whether, by this computer's clock, work has begun that no re-plan has marked as done.
 * @param {import("./desk.js").DrawnVersion} version
 */
function hasOpenPast({ report, plan }) {
  const now = minutesNow(report);
  const begun = plan.tours
    .flatMap((tour) => tour.visits)
    .filter((visit) => visit.goods.length > 0 && visit.start < now);
  return report.date !== null && now < plan.end && begun.some((visit) => visit.mark !== "done");
}

/** @param {Move} move */
function moveText({ label, from, to }) {
  return `${label} from ${from} to ${to}`;
}

/** @param {unknown} error */
function unlessRefused(error) {
  if (!(error instanceof ApiError && error.status === 400)) {
    throw error;
  }
}

/**
 * The run's objectives and required limits, the cost, and any other value that the edits have changed.
 * @param {Timetable} timetable
 */
function valueFigures({ objectives, required, values, before }) {
  const change = (/** @type {string} */ name) =>
    values && Math.abs(values[name] - before[name]) >= 0.005 ? values[name] - before[name] : 0;
  const limitOf = (/** @type {string} */ name) => required.find((limit) => limit.objective === name);
  const names = Object.keys(OBJECTIVES).filter(
    (name) => objectives.includes(name) || name === "cost" || limitOf(name) || change(name) !== 0,
  );
  return figures(
    names.map((name) => {
      const signed = `${change(name) > 0 ? "+" : "−"}${amountText(name, Math.abs(change(name)))}`;
      const note = !values ? `was ${valueText(name, before[name])}` : change(name) === 0 ? "as planned" : signed;
      const limit = limitOf(name);
      return [
        OBJECTIVES[name].label,
        values ? valueText(name, values[name]) : "–",
        limit ? `${note}; at most ${valueText(name, limit.most)}` : note,
      ];
    }),
  );
}
