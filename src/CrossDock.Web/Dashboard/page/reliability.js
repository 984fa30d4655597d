import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { number, percent } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { card, figures } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { failure, isActive } from "./labels.js";

/** @import { RunDetail, Simulated } from "./data.d.ts" */

const MOST_RISKS = 5;

/**
 * For a day with a spread, how the chosen plan fares on random days.
 * @param {import("./api.js").Api} api
 * @param {number} spread
 */
export function reliability(api, spread) {
  const element = h("div", { className: "reliability", hidden: true });
  let asked = "";
  return {
    element,
    /**
     * @param {RunDetail} run
     * @param {number} plan its id, or 0 for the recommended one
     */
    async show(run, plan) {
      element.hidden = spread === 0 || isActive(run) || run.points.length === 0;
      const path = element.hidden ? "" : `runs/${run.id}/simulation${plan ? `?plan=${plan}` : ""}`;
      if (path === asked) {
        return;
      }
      asked = path;
      const view = await (path &&
        api.send(path).then(
          async (response) => summary(await response.json()),
          (error) => failure("The plan could not be simulated", error),
        ));
      if (path === asked) {
        fill(element, view);
      }
    },
  };
}

/** @param {Simulated} result */
function summary({ plan, days, spread, stopsInTime, dutiesInTime, daysInTime, stopsAtRisk, dutiesAtRisk }) {
  const risks = [
    ...stopsAtRisk.map(({ truck, site, chance }) => ({ what: `${truck} at ${site}`, chance })),
    ...dutiesAtRisk.map(({ truck, chance }) => ({ what: `the duty of ${truck}`, chance })),
  ].sort((a, b) => a.chance - b.chance);
  const worst = risks.slice(0, MOST_RISKS).map(({ what, chance }) => `${what} (${percent(chance)})`);
  return card(
    `Plan ${plan} in traffic`,
    `On ${number(days)} random days with a spread of ${spread}.${worst.length > 0 ? ` Least often in time: ${worst.join(", ")}.` : ""}`,
    figures([
      ["Stops in time", percent(stopsInTime)],
      ["Duties in time", percent(dutiesInTime)],
      ["Days with all in time", percent(daysInTime)],
    ]),
  );
}
