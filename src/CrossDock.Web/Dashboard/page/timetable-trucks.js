import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { number } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { distanceText } from "../../../CrossDock.Reports/Pages/shared/units.js";

/** @import { Timetable, TimetableStop, TruckDay } from "./data.d.ts" */
/** @import { Move } from "./draft.js" */

/**
 * An order or a trip that can be moved.
 * @typedef {Omit<Move, "to">} Piece
 */

/** Of idle trucks that are alike, more than this many would only be in the way. */
const MOST_IDLE = 2;

/** A stop with more orders lists them side by side, so that more trucks fit on the screen. */
const LONG_LIST = 4;

/**
 * The trucks with their trips and orders. A piece is moved by dragging it, or by pressing it and choosing a truck.
 * @param {(move: Move) => Promise<boolean>} onMove
 */
export function truckList(onMove) {
  const element = h("div", "trucks");
  const search = h("input", {
    type: "search",
    placeholder: "Order, site or truck",
    ariaLabel: "Find",
    oninput: filter,
  });
  const [held, target] = [h("span"), h("select", { ariaLabel: "Truck to move it to" })];
  const chooser = h(
    "form",
    { className: "controls", hidden: true },
    h("label", {}, held, target),
    h("button", "primary", "Move"),
  );
  chooser.append(button("Cancel", putDown));
  chooser.onsubmit = (event) => {
    event.preventDefault();
    drop(target.value);
  };
  target.onkeydown = (event) => {
    if (event.key === "Enter") {
      event.preventDefault();
      drop(target.value);
    }
  };

  /** @type {{ piece: Piece, source: HTMLElement } | null} */
  let hand = null;
  /** @type {Map<string, { day: TruckDay, row: HTMLElement, words: string, look: string }>} */
  let shown = new Map();

  /** @type {(piece: Piece, source: HTMLElement) => void} */
  function pickUp(piece, source) {
    hand?.source.classList.remove("held");
    hand = { piece, source };
    source.classList.add("held");
  }

  function askForTruck(/** @type {Piece} */ piece) {
    const others = [...shown.values()].filter(({ day }) => day.name !== piece.from);
    fill(held, `Move ${piece.label} to`);
    fill(
      target,
      others.map(({ day }) => h("option", { value: day.name }, `${day.name} (${facts(day)})`)),
    );
    chooser.hidden = false;
    element.classList.add("choosing");
    target.focus();
  }

  /** @returns {boolean} whether anything was held */
  function putDown() {
    const source = hand?.source;
    hand = null;
    chooser.hidden = true;
    element.classList.remove("choosing");
    source?.classList.remove("held");
    source?.focus({ preventScroll: true });
    return Boolean(source);
  }

  async function drop(/** @type {string} */ truck) {
    const piece = hand?.piece;
    if (piece && truck && truck !== piece.from && (await onMove({ ...piece, to: truck }))) {
      shown.get(truck)?.row.focus();
    }
  }

  /** @type {(piece: Piece, text: string, className: string) => HTMLElement} */
  function handle(piece, text, className) {
    // Firefox does not drag a button.
    const source = h(
      "span",
      { className, role: "button", tabIndex: 0, draggable: true, ariaLabel: `Move ${piece.label}` },
      text,
    );
    source.onclick = () => {
      pickUp(piece, source);
      askForTruck(piece);
    };
    source.onkeydown = (event) => {
      if (event.key === "Enter" || event.key === " ") {
        event.preventDefault();
        source.click();
      }
    };
    source.ondragstart = (event) => {
      event.dataTransfer?.setData("text/plain", piece.label);
      pickUp(piece, source);
    };
    source.ondragend = putDown;
    return source;
  }

  /** @type {(day: TruckDay, stop: TimetableStop, broken: Set<number | null>) => HTMLElement} */
  function stopItem(day, stop, broken) {
    const orders = stop.goods.map(({ product, quantity, late, loaded }) => {
      const piece = {
        label: `${quantity} of ${product} for ${stop.site}`,
        from: day.name,
        trip: stop.trip,
        goods: [{ site: stop.site, product }],
      };
      const text = `${quantity} × ${product}${late ? " · late" : ""}`;
      if (stop.loads) {
        return null;
      }
      return loaded
        ? h("span", "note", stop.done ? text : `${text} · on board`)
        : handle(piece, text, late ? "piece late" : "piece");
    });
    const list = !stop.loads && h("div", orders.length > LONG_LIST ? "orders many" : "orders", orders);
    const lines = stop.goods.map((goods) => `${goods.quantity} × ${goods.product}`).join("\n");
    const load =
      stop.loads &&
      h("span", { className: "note", title: lines }, `load, to ${number(stop.onBoard)} of ${number(day.capacity)}`);
    const place = h(
      "span",
      { title: stop.site },
      h("span", "note", stop.start),
      " ",
      h("b", {}, stop.name ?? stop.site),
      stop.done && " ✓",
    );
    return h(
      "li",
      stop.goods.some((goods) => goods.rows.some((row) => broken.has(row))) ? "broken" : "",
      place,
      load,
      list,
    );
  }

  /** @type {(day: TruckDay, faults: Timetable["faults"]) => HTMLElement} */
  function truckRow(day, faults) {
    const broken = new Set(faults.map((fault) => fault.row));
    const trips = [...new Set(day.stops.map((stop) => stop.trip))].map((trip) => {
      const stops = day.stops.filter((stop) => stop.trip === trip);
      const goods = stops.flatMap(({ site, loads, goods }) =>
        goods.flatMap(({ product, loaded }) => (loads || loaded ? [] : { site, product })),
      );
      const grip =
        goods.length > 0 &&
        handle({ label: `trip ${trip}`, from: day.name, trip, goods }, `Trip ${trip}`, "piece grip");
      const items = stops.map((stop) => stopItem(day, stop, broken));
      return h("div", "trip", grip, h("ol", {}, items));
    });
    const mark =
      faults.length > 0
        ? h("span", "badge down", "breaks a rule")
        : day.changed && h("span", "badge running", "changed");
    const here = button("Move here", () => drop(day.name), "here");
    const head = h("div", "who", h("b", {}, day.name), mark, h("span", "note", facts(day)), here);
    const row = h(
      "div",
      { className: "truck", role: "group", ariaLabel: day.name, tabIndex: -1 },
      head,
      h("div", "trips", trips),
    );
    row.ondragover = (event) => {
      if (hand && hand.piece.from !== day.name) {
        event.preventDefault();
        row.classList.add("over");
      }
    };
    row.ondragleave = () => row.classList.remove("over");
    row.ondrop = (event) => {
      event.preventDefault();
      row.classList.remove("over");
      drop(day.name);
    };
    return row;
  }

  function filter() {
    const words = search.value
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean);
    for (const truck of shown.values()) {
      truck.row.hidden = words.length > 0 && !words.some((word) => truck.words.includes(word));
    }
  }

  return {
    element,
    tools: h("div", "controls", chooser, search),
    putDown,
    /** @param {Timetable} timetable */
    show(timetable) {
      putDown();
      const hadFocus = element.contains(document.activeElement) || document.activeElement?.matches("body, :disabled");
      shown = new Map(
        worthShowing(timetable.trucks).map((day) => {
          const faults = timetable.faults.filter((fault) => fault.truck === day.name);
          const names = day.stops.flatMap((stop) => [
            stop.site,
            stop.name,
            ...stop.goods.map((goods) => goods.product),
          ]);
          const look = JSON.stringify([day, faults], (key, value) => (key === "rows" ? undefined : value));
          const before = shown.get(day.name);
          const row = before?.look === look ? before.row : truckRow(day, faults);
          return [day.name, { day, row, look, words: [day.name, ...names].join("\n").toLowerCase() }];
        }),
      );
      arrange(
        element,
        [...shown.values()].map((truck) => truck.row),
      );
      filter();
      if (hadFocus) {
        element.tabIndex = -1;
        element.focus({ preventScroll: true });
      }
    },
  };
}

/**
 * Makes these the children, and leaves in place those that are, since laying out a whole fleet takes longer than timing it.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} rows
 */
function arrange(parent, rows) {
  const kept = new Set(/** @type {Element[]} */ (rows));
  for (const stale of [...parent.children].filter((child) => !kept.has(child))) {
    stale.remove();
  }
  for (const [place, row] of rows.entries()) {
    if (parent.children[place] !== row) {
      parent.insertBefore(row, parent.children[place] ?? null);
    }
  }
}

/** @param {TruckDay[]} trucks */
function worthShowing(trucks) {
  /** @type {Map<string, number>} */
  const idle = new Map();
  return trucks.filter((day) => {
    const kind = day.name.replace(/#\d+$/, "");
    const isBusy = day.stops.length > 0 || day.changed;
    idle.set(kind, (idle.get(kind) ?? 0) + (isBusy ? 0 : 1));
    return isBusy || (idle.get(kind) ?? 0) <= MOST_IDLE;
  });
}

/** @param {TruckDay} day */
function facts(day) {
  const work = day.start ? `${day.start}–${day.finish}, ${distanceText(day.km, 0)}` : "idle";
  return [work, `takes ${number(day.capacity)}`, ...day.skills].join(", ");
}
