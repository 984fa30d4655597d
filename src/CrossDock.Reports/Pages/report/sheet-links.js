import { button, h } from "../shared/dom.js";

/** @import { Plan, Report } from "./data.d.ts" */

const FILES = [
  ["trip-sheets.html", "Sheets to print"],
  ["trip-sheets.xlsx", "Workbook"],
  ["order-status.csv", "Orders as CSV"],
  ["door-schedule.csv", "Doors as CSV"],
];

/**
 * The way to a plan's trip sheets. Those beside the report are for one plan only.
 * @param {Report} report
 * @param {Plan} plan
 */
export function sheetLinks(report, plan) {
  // A report that the dashboard opens lies in no folder.
  if (location.protocol === "blob:") {
    return plan.id === report.chosen && window.opener
      ? h(
          "p",
          "controls sheets",
          FILES.map(([sheet, text]) => button(text, () => askDashboard(sheet))),
        )
      : h("p", "note", `For the trip sheets, release plan ${plan.id} on the dashboard.`);
  }
  if (plan.id !== report.chosen) {
    const link = h("a", { href: FILES[0][0] }, `are for plan ${report.chosen}`);
    return h("p", "note sheets", "The trip sheets beside this report ", link, ". For this plan's: ", commandFor(plan));
  }
  return h(
    "p",
    "controls sheets",
    FILES.map(([href, text]) => h("a", { href, className: "button" }, text)),
  );
}

/**
 * Only the dashboard has the token, so it fetches the file.
 * @param {string} sheet
 */
function askDashboard(sheet) {
  window.opener?.postMessage({ sheet }, location.origin);
}

/** @param {Plan} plan */
export function commandFor(plan) {
  return h("code", {}, `crossdock report INSTANCE front.json --plan ${plan.id}`);
}
