import { h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card, grid } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { fileButtons } from "./downloads.js";
import { assumed, notice, when } from "./labels.js";

/**
 * What the day was given, and how that was read.
 * @param {import("./desk.js").Desk} desk
 * @returns {import("./day-view.js").Part}
 */
export function inputView({ api, day, reading }) {
  const outcome = h("div");
  const offer = fileButtons(outcome, () => api.send(`runs/${day.id}/instance`));
  const notices = readingNotices(reading);
  const note = `Sent ${when(day.submitted)}.${notices.some(Boolean) ? "" : " No warning or assumption is stored with it."}`;
  const files = h("div", "controls files", offer("instance.json", "instance.json"));
  return { element: grid("stack", card("The day as it was sent", note, files, outcome), notices) };
}

/** @param {import("./data.d.ts").RunReading} reading */
export function readingNotices({ warnings, assumptions }) {
  return [
    warnings.length > 0 && notice("warn", "The files were read, with these warnings.", warnings),
    assumed(assumptions),
  ];
}
