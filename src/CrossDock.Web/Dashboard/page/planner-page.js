import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card, grid } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { dayView } from "./day-view.js";
import { depotList, depotView } from "./depot-view.js";
import { badge, dateText, when } from "./labels.js";
import { linkList } from "./link-list.js";
import { newRunForm } from "./new-run.js";
import { poll } from "./poller.js";

/** @import { DayEntry } from "./data.d.ts" */
/** @import { Page, Reporter } from "./workspace.js" */

const MOST_DAYS = 200;

/**
 * Gives a maker of the planner's page: the days and depots on the left, and on the right the one that the address names,
 * or else the form for a new day. That form keeps what was typed from one visit to the next.
 * @param {import("./api.js").Api} api
 * @returns {(reporter: Reporter) => Page}
 */
export function plannerPage(api) {
  const form = newRunForm(api, (run) => {
    location.hash = run.id;
  });
  return (reporter) => build(api, form, reporter);
}

/**
 * @param {import("./api.js").Api} api
 * @param {ReturnType<typeof newRunForm>} form
 * @param {Reporter} reporter
 * @returns {Page}
 */
function build(api, form, reporter) {
  const stage = h("div", "stage");
  const days = linkList("", describe, (length) =>
    length === 0 ? "No days yet." : length === MOST_DAYS && `The newest ${MOST_DAYS}.`,
  );
  const depots = depotList();
  /** @type {DayEntry[] | undefined} */
  let entries;
  /** @type {string[] | undefined} */
  let depotNames;
  /** @type {string | undefined} */
  let depot;
  /** @type {ReturnType<typeof dayView> | undefined} */
  let day;

  /** @param {string[] | undefined} names */
  function showDepots(names) {
    depotNames = names;
    if (names) {
      depots.show(names, depot);
      form.showDepots(names);
    }
  }

  /** @param {DayEntry[] | undefined} list */
  function showDays(list) {
    entries = list;
    if (list) {
      days.show(list);
      if (location.hash === "") {
        location.replace(`#${list[0]?.id ?? "new"}`);
      }
    }
  }

  /** @param {string} path */
  function open(path) {
    const [, depotName] = /^depots\/(.*)$/.exec(path) ?? [];
    const [, id = "", part = ""] =
      (depotName === undefined && path !== "new" && /^(\w+)(?:\/([\w-]+))?$/.exec(path)) || [];
    depot = depotName === undefined ? undefined : (new URLSearchParams(`name=${depotName}`).get("name") ?? "");
    days.select(id);
    showDepots(depotNames);
    showDays(entries);
    if (day?.id !== id) {
      day?.close();
      day = id ? dayView(api, id) : undefined;
    }
    day?.open(part);

    // To put a view back would take the focus from someone who is typing in it.
    const view = day?.element ?? (depot === undefined ? form.element : depotView(api, depot).element);
    if (!stage.contains(view)) {
      fill(stage, view);
      window.scrollTo(0, 0);
    }
  }

  const polls = [
    poll(api, `days?limit=${MOST_DAYS}`, showDays, reporter()),
    poll(api, "depots", showDepots, reporter()),
  ];
  const newDay = h("a", { className: "button primary corner new", href: "#new" }, "New day");
  return {
    side: grid("stack", card("Days", null, newDay, days.element), depots.element),
    stage,
    open,
    close() {
      day?.close();
      for (const stop of polls) {
        stop();
      }
    },
  };
}

/** @param {DayEntry} day */
function describe({ name, date, submitted, searching, hasPlan }) {
  const state = searching ? badge("running", "planning") : !hasPlan && badge("failed", "no plan");
  return [
    h("b", { title: name }, name),
    state,
    h("span", "note whole", date ? dateText(date) : `sent ${when(submitted)}`),
  ];
}
