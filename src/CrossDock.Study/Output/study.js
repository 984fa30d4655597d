import { frontViews } from "../../CrossDock.Reports/Pages/charts/front-views.js";
import { seriesStyle } from "../../CrossDock.Reports/Pages/shared/colors.js";
import { dropDown, fill, h, pageData } from "../../CrossDock.Reports/Pages/shared/dom.js";
import { count, number } from "../../CrossDock.Reports/Pages/shared/format.js";
import { card, grid, legend, masthead, section, table } from "../../CrossDock.Reports/Pages/shared/layout.js";
import { growthCurves, measureBars } from "./study-charts.js";

/**
 * @typedef {object} StudyTable
 * @property {string} id
 * @property {string} title
 * @property {string} note
 * @property {string[]} headings
 * @property {number[]} textColumns
 * @property {{ text: string, strong: boolean }[][]} rows
 */

/**
 * @typedef {object} Study
 * @property {string[]} objectives
 * @property {string[]} variants
 * @property {number} runs of each variant on each instance
 * @property {number} done
 * @property {number} size
 * @property {StudyTable[]} tables
 * @property {import("./study-charts.js").Measure[]} measures
 * @property {{ name: string, medianFronts: number[][][], mergedFronts: number[][][], curves: number[][][] }[]} instances
 */

/** @type {Study} */
const study = pageData();
const instanceNames = study.instances.map((instance) => instance.name);

/** @param {string} id of a table, which a study may lack */
function tableCard(id) {
  const found = study.tables.find((each) => each.id === id);
  if (!found) {
    return null;
  }
  const rows = found.rows.map((row) => row.map((cell) => (cell.strong ? h("b", {}, cell.text) : cell.text)));
  return card(found.title, found.note, table(found.headings, rows, found.textColumns));
}

/** @param {string} [symbol] for all; without it, each variant's own */
function variantLegend(symbol) {
  return legend(study.variants.map((name, index) => ({ name, ...seriesStyle(index), ...(symbol ? { symbol } : {}) })));
}

function measuresSection() {
  const bars = study.measures.map((measure) =>
    card(
      measure.label,
      measure.description,
      measureBars(measure, study.variants, instanceNames),
      variantLegend("rect"),
    ),
  );
  const lead =
    "Bars are averages, and whiskers run from the minimum to the maximum. MID, SM and WM add minutes to money, " +
    "so a worse front can score better on them; judge by hypervolume and IGD+.";
  return section("measures", "Measures", lead, grid("halves", bars));
}

function frontsSection() {
  let instance = study.instances[0];
  let merged = false;
  const views = frontViews(study.objectives);
  const growth = growthCurves(study.variants, () => instance.curves);

  function show() {
    const fronts = merged ? instance.mergedFronts : instance.medianFronts;
    views.show(
      fronts.flatMap((front, index) =>
        front.map((values) => ({ title: study.variants[index], values, style: seriesStyle(index) })),
      ),
    );
    growth.draw();
  }

  const chooseInstance = dropDown(
    "Instance",
    instanceNames.map((name, index) => [String(index), name]),
    "0",
    (index) => {
      instance = study.instances[Number(index)];
      show();
    },
  );
  const chooseRuns = dropDown(
    "Runs",
    [
      ["median", "The run of median hypervolume"],
      ["merged", "The best of all runs"],
    ],
    "median",
    (choice) => {
      merged = choice === "merged";
      show();
    },
  );
  show();
  return section(
    "fronts",
    "Fronts",
    "Each variant's front on one instance, laid over the others.",
    h("div", "controls", chooseInstance, study.objectives.length > 1 && chooseRuns, variantLegend()),
    views.pairs,
    views.whole,
    card(
      "Hypervolume over time",
      "Of all the plans found by then; the median of the runs.",
      growth.element,
      variantLegend(),
    ),
  );
}

function detailsSection() {
  const tables = grid("stack");
  const show = (/** @type {string} */ name) => fill(tables, tableCard(name), tableCard(`tests-${name}`));
  const options = study.measures.map((measure) => /** @type {[string, string]} */ ([measure.name, measure.label]));
  show(options[0][0]);
  const controls = h("div", "controls", h("label", {}, "Measure", dropDown("Measure", options, options[0][0], show)));
  return section(
    "tests",
    "Tables and tests",
    "A run without a plan ranks last in the Mann-Whitney tests.",
    tableCard("ranks"),
    controls,
    tables,
  );
}

const title = `${count(study.variants.length, "variant")} on ${count(study.instances.length, "instance")}`;
const progress =
  study.done < study.size
    ? `Unfinished: ${number(study.done, 0)} of ${count(study.size, "run")}`
    : count(study.size, "run");
document.body.append(
  masthead("Study", title, `${progress} · ${count(study.runs, "seed")} · ${study.objectives.join(", ")}`, [
    ["results", "Results"],
    ["measures", "Measures"],
    ["fronts", "Fronts"],
    ["tests", "Tables and tests"],
    ["method", "Method"],
  ]),
  h(
    "main",
    {},
    section("results", "Results", null, ["summary", "findings", "duels"].map(tableCard)),
    measuresSection(),
    frontsSection(),
    detailsSection(),
    section("method", "Method", null, ["variants", "bounds"].map(tableCard)),
  ),
  h("footer", {}, "The same tables are in tables.md and tables.tex, and every run is a row of runs.csv."),
);
