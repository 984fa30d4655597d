import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { badge } from "./labels.js";

/** @import { TimetableTrailer } from "./data.d.ts" */

/** When each inbound trailer is unloaded. They cannot be moved, but they give way at the doors if an edit needs it. */
export function trailerList() {
  const list = h("ul", "trips");
  const element = h(
    "div",
    { className: "trailers", role: "group", ariaLabel: "Inbound trailers", hidden: true },
    h("b", {}, "Inbound trailers"),
    list,
  );
  return {
    element,
    /** @param {TimetableTrailer[]} trailers */
    show(trailers) {
      element.hidden = trailers.length === 0;
      fill(list, trailers.map(item));
    },
  };
}

/** @param {TimetableTrailer} trailer */
function item({ id, site, arrive, start, finish, changed }) {
  const times = `${arrive === start ? "" : `comes ${arrive}, `}unloaded ${start}–${finish} at ${site}`;
  return h("li", "trip", h("b", {}, id), h("span", "note", times), changed && badge("running", "changed"));
}
