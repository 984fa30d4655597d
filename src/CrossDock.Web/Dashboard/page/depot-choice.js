import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { depotPath } from "./depot-files.js";
import { failure } from "./labels.js";

const LAST_USED = "crossdock-depot";

/**
 * The new run's depot, and a tick for each of its trucks that is off the road.
 * @param {import("./api.js").Api} api
 * @param {HTMLElement} outcome where a failure is shown
 * @param {() => void} onChange
 */
export function depotChoice(api, outcome, onChange) {
  const select = h("select", { name: "depot" });
  const field = h("label", { className: "whole", hidden: true }, "Depot", select);
  const ticks = h("div", "controls");
  const trucks = h(
    "fieldset",
    { className: "whole off", hidden: true },
    h("legend", {}, "Off the road on this day"),
    ticks,
  );
  let shown = "";

  async function showTrucks() {
    const name = select.value;
    if (name !== shown) {
      shown = name;
      fill(ticks);
      onChange();
    }
    trucks.hidden = name === "";
    try {
      /** @type {import("./data.d.ts").Depot | null} */
      const depot = name ? await (await api.send(depotPath(name))).json() : null;
      const off = [...ticks.querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
      const box = (/** @type {string} */ value) =>
        h("input", { type: "checkbox", name: "off", value, checked: off.includes(value) });
      if (name === shown) {
        fill(
          ticks,
          depot?.trucks.map((truck) => h("label", {}, box(truck.name), truck.name)),
        );
      }
    } catch (error) {
      fill(outcome, failure("The depot could not be fetched", error));
    }
  }

  select.onchange = () => {
    useDepot(select.value);
    showTrucks();
  };
  return {
    field,
    trucks,
    name: () => select.value,
    /** @param {string[]} names of the depots, any of which may have been replaced meanwhile */
    refresh(names) {
      const chosen = sessionStorage.getItem(LAST_USED) ?? localStorage.getItem(LAST_USED);
      sessionStorage.setItem(LAST_USED, chosen ?? "");
      const options = names.map((name) => h("option", { value: name, selected: name === chosen }, name));
      fill(select, h("option", { value: "" }, "None: the files hold the whole day"), options);
      field.hidden = names.length === 0;
      showTrucks();
    },
  };
}

/** @param {string} name the depot that the form for a new run opens with */
export function useDepot(name) {
  // A choice made in another tab must not change the form in this one.
  sessionStorage.setItem(LAST_USED, name);
  localStorage.setItem(LAST_USED, name);
}
