import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count } from "../../../CrossDock.Reports/Pages/shared/format.js";

/** @import { Timetable } from "./data.d.ts" */

/**
 * Goods that go from one truck to another. It names orders and not rows, so it can be made again on another version.
 * @typedef {{ label: string, from: string, trip: number, goods: { site: string, product: string }[], to: string }} Move
 */

/**
 * Moves that have not been released. They are kept in the browser, so neither a reload nor the node's restart loses them.
 * @typedef {{ from: number, moves: Move[], why: string }} Draft
 */

const PREFIX = "crossdock-draft ";
const keyOf = (/** @type {string} */ day) => PREFIX + day;

/**
 * Drafts name orders and sites, so a sign-out must not leave them to the browser's next user.
 * @returns {boolean} false if the planner would rather keep them, and stay signed in
 */
export function giveUpDrafts() {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  if (
    keys.length > 0 &&
    !confirm(`Signing out discards the moves that you have not released on ${count(keys.length, "day")}.`)
  ) {
    return false;
  }
  for (const key of keys) {
    localStorage.removeItem(key);
  }
  return true;
}

/** @type {(day: string) => Draft | null} */
export function draftOf(day) {
  return JSON.parse(localStorage.getItem(keyOf(day)) ?? "null");
}

/** @type {(day: string, draft: Draft | null) => void} */
export function keepDraft(day, draft) {
  if (draft?.moves.length) {
    localStorage.setItem(keyOf(day), JSON.stringify(draft));
  } else {
    localStorage.removeItem(keyOf(day));
  }
}

/**
 * The rows that a move takes in this timetable: those of its trip, or if the goods are no longer on that, of the truck's others.
 * @type {(move: Move, timetable: Timetable) => number[]}
 */
export function rowsOf({ from, trip, goods }, { trucks }) {
  const stops = trucks.find((truck) => truck.name === from)?.stops.filter((stop) => !stop.loads) ?? [];
  const found = goods.flatMap(({ site, product }) => {
    const lines = stops
      .filter((stop) => stop.site === site)
      .flatMap((stop) =>
        stop.goods.filter((line) => line.product === product && !line.loaded).map(({ rows }) => ({ stop, rows })),
      );
    const own = lines.filter(({ stop }) => stop.trip === trip);
    return (own.length > 0 ? own : lines).flatMap(({ rows }) => rows);
  });
  return [...new Set(found)];
}

/**
 * Says, for as long as there is a draft, that the drivers do not have it.
 * @param {import("./desk.js").Desk} desk
 * @param {() => void} onOpen
 */
export function draftNotice(desk, onOpen) {
  const text = h("span");
  const discard = button("Discard them", () => {
    keepDraft(desk.day.id, null);
    show();
  });
  const element = h("div", "notice warn controls draft", text, button("Go on editing", onOpen), discard);

  function show() {
    const moves = draftOf(desk.day.id)?.moves.length ?? 0;
    element.hidden = moves === 0 || desk.day.released === null;
    fill(
      text,
      h("b", {}, `You have ${count(moves, "move")} not yet released.`),
      ` Sheets and re-plans use version ${desk.day.released}.`,
    );
  }
  return { element, show };
}
