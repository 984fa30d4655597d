import { callsCard } from "../../../CrossDock.Reports/Pages/report/changes.js";
import { sideBySide } from "../../../CrossDock.Reports/Pages/report/comparison.js";
import { button, dropDown, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card, grid } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { valuesText } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { badge, failure, KIND_NAMES, when } from "./labels.js";
import { loader } from "./loader.js";

/** @import { DayVersion } from "./data.d.ts" */
/** @import { Desk } from "./desk.js" */

const LISTED_VALUES = ["makespan", "cost", "trucks"];

/**
 * A day's versions, newest first: to compare two, and to go back to one.
 * @param {Desk} desk
 * @returns {import("./day-view.js").Part}
 */
export function versionsView(desk) {
  const list = h("ol", "versions");
  const outcome = h("div");
  const pickers = h("div", "controls");
  const comparison = h("div", "grid differences");
  const load = loader(comparison, "The versions");
  const heading = h("div", "subheading", h("h2", {}, "Compare"), pickers);
  /** @type {number[] | undefined} the planner's choice; until then, the released version and the one that it replaced */
  let pair;

  /** @param {DayVersion} version */
  async function revert({ number, run }) {
    const from = desk.released;
    const news = run === from.run ? "" : ` It does not know what was reported only for version ${from.number}.`;
    try {
      fill(outcome);
      if (confirm(`Release version ${number} in place of version ${from.number}?${news}`)) {
        pair = undefined;
        await desk.change(from.number, "revert", { to: `${number}` });
      }
    } catch (error) {
      fill(outcome, failure(`Version ${number} was not released`, error));
    }
  }

  /** @param {DayVersion} version */
  function item(version) {
    const { number, kind, made, why, parent, values } = version;
    const isReleased = number === desk.day.released;
    const origin = `${KIND_NAMES[kind]}${parent ? ` from version ${parent}` : ""}, ${when(made)}`;
    const figures = valuesText(
      LISTED_VALUES.filter((name) => name in values),
      LISTED_VALUES.flatMap((name) => values[name] ?? []),
    );
    const words = h(
      "div",
      {},
      h("b", {}, `Version ${number}`),
      " ",
      h("span", {}, why),
      h("p", "note", `${origin} · ${figures}`),
    );
    const verb = number < desk.released.number ? "Go back to" : "Release";
    const action = isReleased ? badge("done", "released") : button(`${verb} version ${number}`, () => revert(version));
    return h("li", isReleased ? "released" : "", words, action);
  }

  function showComparison() {
    const { versions, replaced } = desk.day;
    const { number } = desk.released;
    const numbers = pair ?? (replaced ? [replaced, number] : [number, versions.length]);
    /** @type {[string, string][]} */
    const options = versions.map((version) => [`${version.number}`, `Version ${version.number}`]);
    const picker = (/** @type {string} */ label, /** @type {number} */ side) =>
      dropDown(label, options, `${numbers[side]}`, (value) => {
        pair = Array.from(pickers.querySelectorAll("select"), (each, place) =>
          Number(place === side ? value : each.value),
        );
        compare(pair);
      });
    heading.hidden = versions.length < 2;
    comparison.hidden = heading.hidden;
    fill(pickers, picker("First version", 0), "with", picker("Second version", 1));
    if (!heading.hidden) {
      compare(numbers);
    }
  }

  /** @param {number[]} numbers */
  function compare(numbers) {
    load(numbers.join(), () => layOut(desk, numbers));
  }

  const note =
    "Each solve, edit and re-plan is kept. The released one is what the drivers hold, and what the next change starts from.";
  return {
    element: grid("stack", card("Versions", note, outcome, list), heading, comparison),
    show() {
      fill(list, desk.day.versions.toReversed().map(item));
      showComparison();
    },
  };
}

/**
 * @param {Desk} desk
 * @param {number[]} numbers
 */
async function layOut(desk, numbers) {
  const [first, second] = numbers;
  const drawn = await Promise.all(numbers.map((number) => desk.draw(number)));

  // A re-plan counts its changes from its own parent, so those of two versions cannot be compared.
  const objectives = [...new Set(drawn.flatMap(({ report }) => report.objectives))].filter(
    (name) => name !== "changes",
  );
  const plans = drawn.map(({ plan }, side) => ({
    ...plan,
    values: objectives.map((name) => desk.version(numbers[side]).values[name]),
  }));
  const reports = drawn.map(({ report }) => ({ ...report, objectives }));
  return [
    callsCard(`Version ${second}`, `Against version ${first}.`, await desk.differences(second, first)),
    sideBySide(reports, plans),
  ];
}
