import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card, grid } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { Desk } from "./desk.js";
import { draftNotice, keepDraft } from "./draft.js";
import { frontView } from "./front-view.js";
import { inputView, readingNotices } from "./input-view.js";
import { badge, dateText, failure, KIND_NAMES, when } from "./labels.js";
import { planView } from "./plan-view.js";
import { poll } from "./poller.js";
import { replanForm } from "./replan-form.js";
import { awaitReading } from "./run-units.js";
import { searchView } from "./search-view.js";
import { openEditor } from "./timetable-editor.js";
import { versionsView } from "./versions-view.js";
import { whatIf } from "./what-if.js";

/** @import { DayDetail, RunReading } from "./data.d.ts" */

/**
 * What one of a day's tabs shows.
 * @typedef {object} Part
 * @property {HTMLElement} element
 * @property {() => void} [show] called whenever the day has changed
 * @property {() => void} [close]
 */

/** @type {Record<string, { title: string, needsPlan: boolean, make: (desk: Desk) => Part }>} by address */
const PARTS = {
  "": { title: "Plan", needsPlan: true, make: planView },
  front: { title: "Other plans", needsPlan: true, make: frontView },
  versions: { title: "Versions", needsPlan: true, make: versionsView },
  "what-if": { title: "What if", needsPlan: false, make: (desk) => whatIf(desk.api, desk.day.id) },
  input: { title: "Input", needsPlan: false, make: inputView },
};

/**
 * One day, kept up to date until it is closed.
 * @param {import("./api.js").Api} api
 * @param {string} id
 */
export function dayView(api, id) {
  const element = grid("stack", h("p", "empty", "Loading the day…"));
  /** @type {ReturnType<typeof build> | undefined} */
  let page;
  /** @type {DayDetail | undefined} */
  let day;
  /** @type {RunReading | undefined} */
  let reading;
  let part = "";

  function draw() {
    if (day && day.id !== id) {
      location.replace(`#${day.id}`);
    } else if (day && reading) {
      page ??= build(new Desk(api, day, reading, update), element);
      page.show(day, part);
    }
  }

  /** @param {DayDetail} latest */
  function update(latest) {
    day = latest;
    draw();
  }

  function close() {
    stop();
    stopReading();
    page?.close();
    day = undefined;
    reading = undefined;
  }

  const stopReading = awaitReading(api, id, (answer) => {
    reading = answer;
    draw();
  });
  const stop = poll(api, `days/${id}`, update, (trouble) => {
    if (trouble?.status === 404) {
      close();
      fill(element, card("No such day", `The cluster has no day ${id}. It may have been deleted.`));
    }
  });
  return {
    id,
    element,
    close,
    /** @param {string} name of a tab, as in the address */
    open(name) {
      part = Object.hasOwn(PARTS, name) ? name : "";
      draw();
    },
  };
}

/**
 * Lays the day out once, and gives the functions that bring it up to date and close it.
 * @param {Desk} desk
 * @param {HTMLElement} element
 */
function build(desk, element) {
  const heading = h("div", { ariaLive: "polite" });
  const actions = h("div", "controls");
  const outcome = h("div", "whole");
  const body = grid("stack");
  const replan = replanForm(desk);
  const search = searchView(desk);
  const edit = button("Edit the timetable", startEditing);
  const draft = draftNotice(desk, startEditing);
  const tabs = Object.entries(PARTS).map(([name, { title }]) =>
    h("a", { href: `#${desk.day.id}${name && `/${name}`}` }, title),
  );
  const remove = button("Delete the day", () => deleteDay(desk, outcome), "link");
  const head = h("div", "card run-head day-head", heading, actions, outcome, h("nav", "tabs whole", tabs, remove));
  fill(element, head, draft.element, replan.element, search.element, body);
  /** @type {Part | undefined} */
  let part;
  let partShown = "";
  /** @type {number | null} */
  let released = null;
  /** @type {{ show: () => void } | undefined} */
  let editor;

  function startEditing() {
    editor = openEditor(desk, element, draft.show);
  }

  /** @type {(day: DayDetail, name: string) => void} */
  function show(day, name) {
    desk.day = day;
    if (day.released !== released) {
      released = day.released;
      const print = desk.fileButtons(desk.released.number, outcome)("Print the sheets", "trip-sheets.html", "open");
      fill(actions, edit, replan.open, print);
    }
    search.show();
    showHeading();
    for (const [place, [address, { needsPlan }]] of Object.entries(PARTS).entries()) {
      tabs[place].ariaCurrent = address === name ? "page" : null;
      tabs[place].hidden = address !== "" && needsPlan && released === null;
    }

    const isReady = released !== null || !PARTS[name].needsPlan;
    if (partShown !== `${name} ${isReady}`) {
      partShown = `${name} ${isReady}`;
      part?.close?.();
      part = isReady ? PARTS[name].make(desk) : { element: grid("stack", readingNotices(desk.reading)) };
      fill(body, part.element);
    }
    part?.show?.();
    draft.show();
    editor?.show();
  }

  function showHeading() {
    const { name, releasedAt } = desk.day;
    const date = desk.reading.start?.split("T")[0];
    const version = released === null ? undefined : desk.released;
    const state = version ? badge("done", `version ${version.number}`) : search.badge;
    const made = version && releasedAt && `${KIND_NAMES[version.kind]}, released ${when(releasedAt)}`;
    const facts = [date && dateText(date), made, version?.parent && version.why];
    fill(heading, h("h2", {}, name, state), h("p", "note why", facts.filter(Boolean).join(" · ")));
  }

  return {
    show,
    close() {
      part?.close?.();
      search.close();
    },
  };
}

/**
 * @param {Desk} desk
 * @param {HTMLElement} outcome
 */
async function deleteDay({ api, day }, outcome) {
  try {
    if (confirm(`Delete ${day.name}, with all its versions? This cannot be undone.`)) {
      await api.send(`days/${day.id}`, { method: "DELETE" });
      keepDraft(day.id, null);
      location.hash = "new";
    }
  } catch (error) {
    fill(outcome, failure("The day was not deleted", error));
  }
}
