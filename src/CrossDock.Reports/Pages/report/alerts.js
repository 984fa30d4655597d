import { fill, h } from "../shared/dom.js";
import { count } from "../shared/format.js";
import { card } from "../shared/layout.js";
import { planName } from "./wording.js";

/** @typedef {{ truck: string, isBreakdown: boolean, text: string }} Alert */

/**
 * The limits that the chosen plan passes, and its trucks that have broken down. It is hidden while there are none.
 * @param {import("./choice.js").Choice} choice
 */
export function alertSection(choice) {
  const element = h("section", { id: "alerts", hidden: true });
  choice.follow(() => {
    const { details, passesLimits } = choice.plan;
    const alerts = details?.alerts ?? [];
    const broken = alerts.filter((alert) => alert.isBreakdown).length;
    const news = [
      passesLimits && `passes ${details ? count(alerts.length - broken, "limit") : "a limit"}`,
      broken > 0 && `has ${count(broken, "truck")} broken down`,
    ].filter(Boolean);
    const lines = alerts.map(({ truck, text }) => h("li", {}, h("b", {}, truck), ` ${text}`));
    element.hidden = news.length === 0;
    fill(element, card(null, null, h("h2", {}, `${planName(choice.plan)} ${news.join(" and ")}`), h("ul", {}, lines)));
  });
  return element;
}
