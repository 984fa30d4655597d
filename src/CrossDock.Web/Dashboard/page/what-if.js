import { COLORS } from "../../../CrossDock.Reports/Pages/shared/colors.js";
import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { number } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { grid, meter, table } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { exactMoney } from "../../../CrossDock.Reports/Pages/shared/units.js";
import { fileButtons } from "./downloads.js";
import { badge, failure, notice, when } from "./labels.js";
import { loader } from "./loader.js";
import { poll } from "./poller.js";
import { whatIfForm } from "./what-if-form.js";

/** @import { Api } from "./api.js" */
/** @import { ComparedVariant, Comparison } from "./data.d.ts" */

const STOPPED = "One of its searches was stopped, so not every variant was searched as long as the others.";

/**
 * "What if" for a day as it was sent: the form, and the comparisons that the node keeps with its first run.
 * @param {Api} api
 * @param {string} run that run's id
 * @returns {import("./day-view.js").Part}
 */
export function whatIf(api, run) {
  const holder = h("div");
  const list = grid("stack");
  /** @type {Map<string, ReturnType<typeof comparisonCard> & { state: string }>} */
  let cards = new Map();
  loader(holder, "The day")(run, async () => {
    const day = await (await api.send(`runs/${run}/instance`)).json();
    return [whatIfForm(api, run, day, () => list.scrollIntoView({ block: "nearest" }))];
  });

  /** @param {Comparison[]} comparisons */
  function show(comparisons) {
    const before = cards;
    cards = new Map(
      comparisons.map((comparison) => {
        const { id, state } = comparison;
        const old = before.get(id);
        const card = old?.state === state ? old : { ...comparisonCard(api, run, comparison), state };
        card.progress(comparison.progress);
        return [id, card];
      }),
    );

    // To put a card back would take the focus from its buttons.
    const elements = [...cards.values()].map((card) => card.element);
    if (
      elements.length !== list.childElementCount ||
      elements.some((element, place) => list.children[place] !== element)
    ) {
      fill(list, elements);
    }
  }

  return { element: grid("stack", holder, list), close: poll(api, `runs/${run}/comparisons`, show, () => {}) };
}

/**
 * @param {Api} api
 * @param {string} run its id
 * @param {Comparison} comparison
 */
function comparisonCard(api, run, { id, state, submitted, variants, error, bugs }) {
  const path = `runs/${run}/comparisons/${id}`;
  const bar = h("div");
  const outcome = h("div");
  const isRunning = state === "running";

  async function remove() {
    try {
      if (confirm("Delete this comparison, with its plans?")) {
        await api.send(path, { method: "DELETE" });
      }
    } catch (trouble) {
      fill(outcome, failure("The comparison was not deleted", trouble));
    }
  }

  /** @type {(variant: ComparedVariant, place: number) => HTMLElement} */
  function details({ name, values, remarks, notes }, place) {
    const offer = fileButtons(outcome, (file) => api.send(`${path}/variants/${place + 1}/${file}`));
    const plans = values ? [offer("Open its plans", "report.html", "open"), offer("front.json", "front.json")] : [];
    const lines = [
      ...remarks.map((remark) => `It ${remark}.`),
      ...notes.map((note) => `${note.place}: ${note.cause}.`),
    ];
    const items = lines.map((line) => h("li", {}, line));
    const files = h("div", "controls", plans, offer("instance.json", "instance.json"));
    return h(
      "div",
      { className: "variant", role: "group", ariaLabel: name },
      h("div", {}, h("b", {}, name), h("ul", "note", items)),
      files,
    );
  }

  /** @param {ComparedVariant} variant */
  function row({ name, values, end, difference, withinNoise }) {
    if (!values) {
      return [name, isRunning ? "…" : state === "failed" ? "–" : "no plan", "", "", ""];
    }
    const change = difference ? `${difference > 0 ? "+" : "−"}${exactMoney(100 * Math.abs(difference))}` : "none";
    const noise = Boolean(difference) && withinNoise && h("div", "note", "within noise");
    return [
      name,
      exactMoney(100 * values.cost),
      difference === null ? "" : h("div", {}, change, noise),
      number(values.trucks),
      end ?? "",
    ];
  }

  const title = h("h3", {}, `What if, asked ${when(submitted)} `, badge(state));
  const troubles = [error, ...bugs].map((trouble) => trouble && notice("bad", trouble));
  const head = h("div", "controls", title, button(isRunning ? "Cancel" : "Delete", remove));
  const figures = table(["Variant", "Cost", "Change", "Trucks", "Ends"], variants.map(row));
  const stopped = state === "stopped" && notice("warn", STOPPED);
  return {
    element: h(
      "div",
      "card comparison",
      head,
      bar,
      troubles,
      stopped,
      figures,
      !isRunning && variants.map(details),
      outcome,
    ),
    progress: (/** @type {number} */ share) => fill(bar, isRunning && meter(share, COLORS.blue)),
  };
}
