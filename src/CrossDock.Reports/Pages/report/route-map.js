import { chart, pixelPlane, tip } from "../charts/chart.js";
import { COLORS } from "../shared/colors.js";
import { dropDown, h } from "../shared/dom.js";
import { count, number, shortened } from "../shared/format.js";
import { card, legend } from "../shared/layout.js";
import { distanceText } from "../shared/units.js";
import { MapFrame } from "./map-frame.js";
import { detourText, siteName, siteText } from "./wording.js";

/** @import { OpenPlan, Report, Site, Tour, Visit } from "./data.d.ts" */

const LEG_STYLES = {
  empty: { name: "Empty", color: COLORS.grey, symbol: "dashed" },
  inbound: { name: "To the dock", color: COLORS.blue, symbol: "line" },
  outbound: { name: "From the dock", color: COLORS.orange, symbol: "line" },
  direct: { name: "Direct", color: COLORS.green, symbol: "line" },
  kept: { name: "Kept on board", color: COLORS.sky, symbol: "line" },
  trunk: { name: "Between docks", color: COLORS.purple, symbol: "line" },
  diverted: { name: "Diverted", color: COLORS.ink, symbol: "line" },
};

const SITE_STYLES = {
  customer: { name: "Customer", color: COLORS.muted, symbol: "circle", size: 8 },
  supplier: { name: "Supplier", color: COLORS.ink, symbol: "triangle", size: 11 },
  dock: { name: "Dock", color: COLORS.vermilion, symbol: "rect", size: 15 },
};

/** Past this many sites, names would hide the routes until the reader zooms in or picks a truck. */
const MOST_NAMED = 60;

/**
 * @param {Report} report
 * @param {OpenPlan} plan
 * @param {string} title
 */
export function mapCard(report, plan, title) {
  let tours = plan.tours;
  const frame = new MapFrame(report);
  const map = chart(`Routes of plan ${plan.id}`, Math.min(470, window.innerWidth), (width, height) => {
    const pixel = frame.projection(width, height);
    const series = [legSeries(tours, pixel, report.positions), siteSeries(report, tours, pixel, frame.zoom)];
    return {
      ...pixelPlane(width, height),
      graphic: [{ type: "group", children: [...frame.land(width, height), ...frame.scaleBar(width, height)] }],
      series,
    };
  });

  /** @type {[string, string][]} */
  const names = plan.tours.map((tour, index) => [String(index), tour.name]);
  const trucks = dropDown("Trucks on the map", [["", "All trucks"], ...names], "", (index) => {
    tours = index === "" ? plan.tours : [plan.tours[Number(index)]];
    map.draw();
  });
  const lines = `Straight lines between the sites.${report.land ? " Rough outlines, from Natural Earth." : ""}`;
  const note = report.positions ? lines : "A diagram, not a map: the sites have no positions.";
  const driven = new Set(
    plan.tours.flatMap((tour) => tour.visits.filter((to) => to.from).map((to) => LEG_STYLES[kindOf(to)])),
  );
  const key = legend([
    ...Object.values(SITE_STYLES).reverse(),
    ...Object.values(LEG_STYLES)
      .filter((style) => driven.has(style))
      .reverse(),
  ]);
  return card(title, note, h("div", "controls corner", trucks, frame.controls(map)), map.element, key);
}

/** @param {Visit} leg */
function kindOf(leg) {
  return leg.detour ? "diverted" : leg.legKind;
}

/**
 * The straight parts of a leg, as pairs of pixels.
 * @param {Site} from
 * @param {Visit} to
 * @param {(site: Site) => number[]} pixel
 */
function stretches(from, { site, detour }, pixel) {
  const [start, end] = [pixel(from), pixel(site)];
  if (!detour) {
    return [[start, end]];
  }
  const turn = pixel(detour.toward).map((place, axis) =>
    detour.turnsBack ? start[axis] + detour.share * (place - start[axis]) : place,
  );
  return [[start, turn], ...(detour.turnsBack && from === site ? [] : [[detour.turnsBack ? start : turn, end]])];
}

/**
 * One line for all the legs of a kind between two sites, wider the more there are.
 * @param {Tour[]} tours
 * @param {(site: Site) => number[]} pixel
 * @param {boolean} straight
 */
function legSeries(tours, pixel, straight) {
  /** @type {Map<string, { from: Site, to: Visit, kind: keyof typeof LEG_STYLES, trucks: string[] }>} */
  const links = new Map();
  for (const tour of tours) {
    for (const to of tour.visits) {
      if (to.from) {
        const kind = kindOf(to);
        const key = JSON.stringify([to.from.site.id, to.site.id, kind, to.detour?.toward.id, to.detour?.share]);
        const link = links.get(key) ?? { from: to.from.site, to, kind, trucks: [] };
        link.trucks.push(tour.name);
        links.set(key, link);
      }
    }
  }

  const thin = Math.max(0.35, Math.min(1, 14 / Math.sqrt(links.size)));
  const order = Object.keys(LEG_STYLES);
  const data = [...links.values()]
    .sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind))
    .flatMap((link) => stretches(link.from, link.to, pixel).map((coords) => ({ ...link, coords })))
    .map(({ from, to, kind, trucks, coords }) => ({
      coords,
      lineStyle: {
        color: LEG_STYLES[kind].color,
        type: kind === "empty" ? "dashed" : "solid",
        width: thin * (kind === "empty" ? 1 : 1.6 * Math.min(3.5, Math.sqrt(trucks.length))),
        opacity: 0.35 + 0.45 * thin,
        curveness: straight ? 0 : 0.12,
      },
      tip: () =>
        tip(`${siteName(from)} → ${siteName(to.site)}${to.detour ? `; ${detourText(to.detour)}` : ""}`, [
          [LEG_STYLES[kind].name, `${count(trucks.length, "leg")} of ${distanceText(to.distance)}`],
          ["Trucks", shortened([...new Set(trucks)].join(", "), 80)],
        ]),
    }));
  return {
    type: "lines",
    zlevel: 0,
    coordinateSystem: "cartesian2d",
    progressive: 0,
    emphasis: { lineStyle: { width: 4, opacity: 1 } },
    data,
  };
}

/**
 * @param {Report} report
 * @param {Tour[]} tours
 * @param {(site: Site) => number[]} pixel
 * @param {number} zoom
 */
function siteSeries(report, tours, pixel, zoom) {
  /** @type {Map<Site, number>} */
  const stops = new Map();
  for (const visit of tours.flatMap((tour) => tour.visits)) {
    stops.set(visit.site, (stops.get(visit.site) ?? 0) + (visit.goods.length > 0 ? 1 : 0));
  }
  for (const { detour } of tours.flatMap((tour) => tour.visits)) {
    if (detour && !stops.has(detour.toward)) {
      stops.set(detour.toward, 0);
    }
  }
  const named = stops.size / zoom ** 2 <= MOST_NAMED;
  const shrink = Math.max(0.45, Math.min(1, (9 * zoom) / Math.sqrt(report.sites.length)));
  const data = Object.entries(SITE_STYLES).flatMap(([kind, style]) =>
    report.sites
      .filter((site) => site.kind === kind)
      .map((site) => ({
        value: pixel(site),
        symbol: style.symbol,
        symbolSize: style.size * (kind === "dock" ? 1 : shrink),
        itemStyle: {
          color: style.color,
          borderColor: "#fff",
          borderWidth: shrink,
          opacity: stops.has(site) ? 1 : 0.25,
        },
        label: { show: kind === "dock" || (named && stops.has(site)), formatter: () => shortened(siteName(site), 18) },
        tip: () => tip(siteText(site), [[site.address ?? style.name, count(stops.get(site) ?? 0, "stop")]]),
      })),
  );
  const label = {
    position: "top",
    distance: 3,
    fontSize: 11,
    color: COLORS.ink,
    textBorderColor: "#fff",
    textBorderWidth: 3,
  };
  return { type: "scatter", z: 5, progressive: 0, label, labelLayout: { hideOverlap: true }, data };
}
