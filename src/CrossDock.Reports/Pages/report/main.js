import { h, pageData } from "../shared/dom.js";
import { count, number } from "../shared/format.js";
import { masthead } from "../shared/layout.js";
import { setClock } from "../shared/objectives.js";
import { UNITS } from "../shared/units.js";
import { alertSection } from "./alerts.js";
import { Calendar } from "./calendar.js";
import { Choice } from "./choice.js";
import { choiceBar } from "./choice-bar.js";
import { comparisonSection } from "./comparison.js";
import { remember } from "./memory.js";
import { orderSection, shortfallSection } from "./order-table.js";
import { picksSection } from "./picks.js";
import { planSection } from "./plan-section.js";
import { searchSection } from "./search-section.js";
import { tradeOffSection } from "./trade-offs.js";

/** @type {import("./data.d.ts").Report} */
const report = pageData();
Object.assign(UNITS, report.measures);
const calendar = new Calendar(report.date, report.offset, report.offset);
setClock({ offset: report.offset, text: (minutes) => calendar.time(minutes) });
const choice = new Choice(report);
remember(report, choice);
const details = planSection(report, choice);
const several = report.plans.length > 1;

const sites = ["dock", "supplier", "customer"].map((kind) =>
  count(report.sites.filter((site) => site.kind === kind).length, kind),
);
const facts = [
  ...(report.date ? [new Date(report.date).toLocaleDateString("en-GB", { dateStyle: "full", timeZone: "UTC" })] : []),
  ...(report.version === null ? [] : [`version ${report.version}`]),
  `${count(report.orders.filter((order) => order.quantity > 0).length, "order")} (${count(report.units, "unit")})`,
  ...sites,
  ...(report.trailers.length > 0 ? [count(report.trailers.length, "inbound trailer")] : []),
  `a fleet of ${number(report.fleet.reduce((sum, truck) => sum + truck.count, 0))}`,
];
const clocks = report.date ? "" : "Clock times count from midnight at the start of day 1. ";

/** @type {[string, HTMLElement | false][]} */
const parts = [
  ["Summary", picksSection(report, choice)],
  ["Trade-offs", several && tradeOffSection(report, choice)],
  ["Plan", details],
  ["Orders", orderSection(choice)],
  ["Compare", several && comparisonSection(report, choice)],
  ["Search", searchSection(report)],
];
const links = parts.flatMap(([title, part]) => (part ? [/** @type {[string, string]} */ ([part.id, title])] : []));
const sections = parts.map(([, part]) => part);

document.body.append(
  masthead("Plan report", report.name, facts.map((fact) => fact.replaceAll(" ", "\u00a0")).join(" · "), links),
  h("main", {}, alertSection(choice), shortfallSection(choice), sections, choiceBar(report, choice, details)),
  h("footer", {}, `${clocks}Made by CrossDock; charts by Apache ECharts.`),
);
choice.announce();
