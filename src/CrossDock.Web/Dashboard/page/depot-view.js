import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count, number } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { card, grid, table } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { UNITS, weightNumber } from "../../../CrossDock.Reports/Pages/shared/units.js";
import { useDepot } from "./depot-choice.js";
import { depotFile, depotPath } from "./depot-files.js";
import { depotForm } from "./depot-form.js";
import { fileButtons } from "./downloads.js";
import { failure, notice, when } from "./labels.js";
import { useUnits } from "./run-units.js";

/** @import { Api } from "./api.js" */
/** @import { Depot } from "./data.d.ts" */

/** The files have them all. */
const MOST_ROWS = 500;

/** The links to the depots, for the side of the page. */
export function depotList() {
  const links = h("div", "runs");
  return {
    element: card("Depots", null, h("a", { className: "button corner", href: "#depots/" }, "New depot"), links),
    /**
     * @param {string[]} names
     * @param {string} [open]
     */
    show(names, open) {
      const link = (/** @type {string} */ name) =>
        h("a", { href: `#${depotPath(name)}`, ariaCurrent: name === open ? "true" : null }, h("b", {}, name));
      fill(
        links,
        names.map(link),
        names.length === 0 && h("p", "note", "Save your sites and trucks once, and send only orders each day."),
      );
    },
  };
}

/**
 * A depot, or the form for a new one.
 * @param {Api} api
 * @param {string} name empty for a new one
 */
export function depotView(api, name) {
  const element = grid("stack");

  async function load() {
    try {
      const depot = await (await api.send(depotPath(name))).json();

      // The units are the whole page's, and another view may have it by now.
      if (element.isConnected) {
        fill(element, parts(api, depot, load));
      }
    } catch (error) {
      fill(element, failure("The depot could not be fetched", error));
    }
  }

  /** @param {string} saved */
  function open(saved) {
    location.hash = depotPath(saved);
  }

  if (name === "") {
    fill(
      element,
      card(
        "New depot",
        "What changes seldom is kept on the node. A day is then one file of orders.",
        depotForm(api, null, open),
      ),
    );
  } else {
    load();
  }
  return { element, close() {} };
}

/**
 * @param {Api} api
 * @param {Depot} depot
 * @param {() => void} onReplaced
 */
function parts(api, depot, onReplaced) {
  const { name, sites, trucks, columns, units } = depot;
  useUnits(units);
  const outcome = h("div", "whole");
  const replacing = card(
    "Replace its files",
    "Runs that were made with it keep their own copy.",
    depotForm(api, depot, onReplaced),
  );
  replacing.hidden = true;

  function plan() {
    useDepot(name);
    location.hash = "new";
  }

  async function remove() {
    try {
      if (confirm(`Delete the depot ${name}? Its runs stay.`)) {
        await api.send(depotPath(name), { method: "DELETE" });
        location.hash = "new";
      }
    } catch (error) {
      fill(outcome, failure("The depot was not deleted", error));
    }
  }

  const offer = fileButtons(outcome, (file) => depotFile(api, name, file));
  const files = [...depot.files, ...(columns.length > 0 ? ["columns.csv"] : [])].map((file) => offer(file, file));
  const roads = depot.roads ? "its own roads" : "distances from positions";
  const facts = [`Saved ${when(depot.saved)}`, count(sites.length, "site"), count(trucks.length, "truck"), roads];
  const actions = [
    button("Plan a day", plan, "primary"),
    button("Replace…", () => replacing.toggleAttribute("hidden")),
    button("Delete", remove),
  ];
  const heading = h("div", {}, h("h2", {}, name), h("p", "note", facts.join(" · ")));
  const truckRows = trucks.map((truck) => [
    truck.name,
    number(truck.capacity),
    truck.maxWeight === null ? "" : weightNumber(truck.maxWeight),
    truck.skills.join(", "),
    truck.home,
  ]);
  const siteRows = sites.map((site) => [
    site.id,
    site.name ?? "",
    site.kind,
    site.doors === null ? "no limit" : number(site.doors),
  ]);
  const ruleRows = Object.entries(depot.rules).map(([rule, value]) => [
    rule,
    value === true ? "yes" : value === false ? "no" : `${value}`,
  ]);
  const columnRows = columns.map(({ theirs, ours }) => [theirs, ours || "not used"]);
  return [
    h(
      "div",
      "card run-head",
      heading,
      h("div", "controls", actions),
      h("div", "controls whole downloads", "Download", files),
      outcome,
    ),
    replacing,
    depot.warnings.length > 0 && notice("warn", "The files were read, with these warnings.", depot.warnings),
    grid(
      "halves",
      listCard("Trucks", ["Truck", "Capacity", `Payload (${UNITS.weight})`, "Skills", "Home"], truckRows, [0, 3, 4]),
      listCard("Sites", ["Site", "Name", "Kind", "Doors"], siteRows, [0, 1, 2]),
      listCard("Rules", ["Rule", "Value"], ruleRows, [0, 1]),
      columns.length > 0 && listCard("Column mapping", ["Your name", "Stands for"], columnRows, [0, 1]),
    ),
  ];
}

/** @type {(title: string, headings: string[], rows: string[][], textColumns: number[]) => HTMLElement} */
function listCard(title, headings, rows, textColumns) {
  const note = rows.length > MOST_ROWS && `The first ${MOST_ROWS} of ${number(rows.length)}.`;
  return card(title, note, table(headings, rows.slice(0, MOST_ROWS), textColumns));
}
