import { changesCard } from "../../../CrossDock.Reports/Pages/report/changes.js";
import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { valuesText } from "../../../CrossDock.Reports/Pages/shared/objectives.js";
import { UNITS } from "../../../CrossDock.Reports/Pages/shared/units.js";
import { ApiError } from "./api.js";
import { choiceField, freshKey, numberField, pickField, required, textField, valuesIn } from "./fields.js";
import { failure, isActive, PARTIAL_ADVICE } from "./labels.js";

/** @import { Api } from "./api.js" */
/** @import { Day, RunDetail } from "./data.d.ts" */

/**
 * "Re-plan from now" for a run that has ended; and for a run that is a re-plan, what its chosen plan changes.
 * @param {Api} api
 * @param {() => number} chosen the id of the plan chosen on the page, or 0 for the recommended one
 */
export function replanning(api, chosen) {
  const [holder, changes] = [h("div", { hidden: true }), h("div", { className: "changes", hidden: true })];
  /** @type {RunDetail} */
  let run;
  let listed = "";

  const open = button("Re-plan from now…", async () => {
    holder.hidden = !holder.hidden;
    try {
      if (!holder.hidden && !holder.querySelector("form")) {
        fill(holder, replanForm(api, run, await (await api.send(`runs/${run.id}/instance`)).json(), chosen()));
        holder.querySelector("input")?.focus();
      }
    } catch (error) {
      fill(holder, failure("The day could not be fetched", error));
    }
  });

  /** @param {string} path */
  async function listChanges(path) {
    const view = await api.send(path).then(
      async (response) => changesCard(await response.json()),
      (error) => failure("The changes could not be fetched", error),
    );
    if (path === listed) {
      fill(changes, view);
    }
  }

  return {
    open,
    form: holder,
    changes,
    /** @param {RunDetail} latest */
    show(latest) {
      run = latest;
      open.hidden = isActive(run) || run.points.length === 0;
      holder.hidden ||= open.hidden;
      changes.hidden = open.hidden || !run.settings.replan;
      const path = changes.hidden ? "" : `runs/${run.id}/changes${chosen() ? `?plan=${chosen()}` : ""}`;
      if (path !== listed) {
        listed = path;
        void (path && listChanges(path));
      }
    },
  };
}

/**
 * @param {Api} api
 * @param {RunDetail} run
 * @param {Day} day
 * @param {number} driven
 */
function replanForm(api, run, day, driven) {
  const [trucks, orders, cancelled] = [lateTrucks(day), newOrders(day), cancelledOrders(day)];
  const clock = new Date();
  const now = textField("now", "Time now", "such as 10:00", `${clock.getHours()}:${String(clock.getMinutes()).padStart(2, "0")}`);
  const plans = run.points.map(({ values }, index) =>
    h(
      "option",
      { value: `${index + 1}`, selected: index + 1 === driven },
      `Plan ${index + 1}: ${valuesText(run.settings.objectives, values)}`,
    ),
  );
  const plan = h(
    "label",
    {},
    "Plan being driven",
    h("select", { name: "plan" }, h("option", { value: "" }, "the recommended plan"), plans),
  );
  const partial = h("input", { type: "checkbox", checked: run.settings.partial === true });
  const head = h("div", "fields whole", now, plan, numberField("timeLimit", "Time limit (seconds)", "any", "by the day's size"));
  const [outcome, submit] = [h("div", "whole"), h("button", "primary", "Re-plan")];
  const last = h("div", "controls whole", submit, h("label", {}, partial, "Leave orders out rather than pass a limit"));
  const form = h("form", "fields replan", head, trucks.element, orders.element, cancelled.element, outcome, last);

  // The same form sent twice, after an answer was lost, starts one run.
  let [sent, key] = ["", ""];
  form.onsubmit = async (event) => {
    event.preventDefault();
    const body = JSON.stringify({
      ...valuesIn(head, ["plan"]),
      partial: partial.checked,
      progress: trucks.read(),
      orders: orders.read().map((order) => ({
        ...order,
        weight: Number(order.weight ?? 0) / UNITS.perKilogram,
        needs: `${order.needs ?? ""}`.split(/\s*,\s*/).filter(Boolean),
      })),
      cancelled: cancelled
        .read()
        .map(({ order }) => day.demand[Number(order)])
        .map(({ site, product }) => ({ site, product })),
    });
    [sent, key] = [body, body === sent ? key : freshKey()];
    submit.disabled = true;
    fill(outcome);
    try {
      const headers = { "Content-Type": "application/json", "Idempotency-Key": key };
      location.hash = (await (await api.send(`runs/${run.id}/replan`, { method: "POST", body, headers })).json()).id;
    } catch (error) {
      const orderIsLost = error instanceof ApiError && error.status === 422 && !error.faults.some(({ place }) => place.startsWith("truck"));
      fill(outcome, failure("The day was not re-planned", error), orderIsLost && !partial.checked && h("p", "note", PARTIAL_ADVICE));
    } finally {
      submit.disabled = false;
    }
  };
  return card("Re-plan from now", "What has started stays as it is. The new plans come as a run of their own.", form);
}

/** @param {Day} day */
function lateTrucks({ trucks }) {
  const names = trucks.flatMap(({ id, count = 1 }) => (count === 1 ? [id] : Array.from({ length: count }, (_, at) => `${id}#${at + 1}`)));
  return rowList("Trucks that are late or out", "Add a truck", () => [
    pickField(
      "truck",
      "Truck",
      names.map((name) => [name, name]),
    ),
    numberField("delay", "Delay (minutes)", "any", "0"),
    choiceField("out", "Takes more work", { "": "as before", true: "No, it is out", false: "Yes, it is back" }),
  ]);
}

/** @param {Day} day */
function newOrders({ sites }) {
  /** @type {[string, string][]} */
  const places = sites.map(({ id, name }) => [id, name ? `${name} (${id})` : id]);
  return rowList("New orders", "Add an order", () => [
    required(textField("id", "Order", "its number")),
    pickField("from", "From", places),
    pickField("to", "To", places),
    required(numberField("quantity", "Quantity", "1", "")),
    numberField("weight", `Weight in all (${UNITS.weight})`, "any", "0"),
    textField("needs", "Needs", "such as chilled"),
    textField("class", "Class of goods", "such as food"),
    textField("ready", "Ready at", "now"),
    textField("notBefore", "Not before", "any time"),
    textField("due", "Due at", "any time"),
    choiceField("split", "May be split", { false: "No", true: "Yes" }),
  ]);
}

/** @param {Day} day */
function cancelledOrders({ demand }) {
  /** @type {[string, string][]} */
  const orders = demand.map(({ site, product }, row) => [`${row}`, `${product} for ${site}`]);
  return rowList("Cancelled orders", "Cancel an order", () => [pickField("order", "Order", orders)]);
}

/**
 * Rows of fields that can be added and removed.
 * @param {string} title
 * @param {string} adding the text of the button
 * @param {() => HTMLElement[]} fields
 */
function rowList(title, adding, fields) {
  const rows = h("div");
  const add = button(adding, () => {
    const remove = button("Remove", () => {
      row.remove();
      add.focus();
    });
    const row = h("div", "fields row", fields(), h("div", {}, remove));
    rows.append(row);
    /** @type {HTMLElement | null} */ (row.querySelector("input, select"))?.focus();
  });
  return {
    element: h("fieldset", "whole", h("legend", {}, h("b", {}, title)), rows, add),
    read: () => [...rows.children].map((row) => valuesIn(row, ["out", "split"])),
  };
}
