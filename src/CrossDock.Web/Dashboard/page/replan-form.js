import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { ApiError } from "./api.js";
import { minutesNow, readClock, typedClock } from "./clock.js";
import { numberField, required, textField, valuesIn } from "./fields.js";
import { failure } from "./labels.js";
import { newsRows } from "./replan-rows.js";

/** @import { Desk, DrawnVersion } from "./desk.js" */

/**
 * "Re-plan from now": the button, and the form that it opens. Closing the form keeps what was typed.
 * @param {Desk} desk
 */
export function replanForm(desk) {
  const element = h("div", { hidden: true });
  /** @type {ReturnType<typeof build> | undefined} */
  let form;

  function finish() {
    form = undefined;
    element.hidden = true;
    fill(element);
  }

  const open = button("Re-plan from now…", async () => {
    element.hidden = !element.hidden;
    try {
      if (!element.hidden) {
        const { number, run } = desk.released;
        const drawn = await desk.draw(number);
        const { settings } = await (await desk.api.send(`runs/${run}`)).json();
        form ??= build(desk, drawn, settings.partial === true, finish);
        form.startFrom(number, drawn);
        fill(element, form.element);
        element.querySelector("input")?.focus();
      }
    } catch (error) {
      fill(element, failure("The day could not be fetched", error));
    }
  });
  return { open, element };
}

/**
 * @param {Desk} desk
 * @param {DrawnVersion} drawn
 * @param {boolean} isPartial
 * @param {() => void} onStarted
 */
function build(desk, drawn, isPartial, onStarted) {
  const title = h("span");
  const limitsField = textField("require", "Limits that the plan must keep", "such as makespan<=18:00");
  const head = h("div", "fields whole", required(textField("now", "Time now", "such as 10:00")), limitsField);
  const [now, limits] = head.querySelectorAll("input");
  const news = newsRows(drawn, () => readClock(now.value, drawn.report.offset));
  const why = textField("why", "Why, for the list of versions", "what you report here");
  const tail = h(
    "div",
    "fields whole",
    why,
    numberField("timeLimit", "Time limit (seconds)", "any", "by the day's size"),
  );
  const partial = h("input", { type: "checkbox", name: "partial", checked: isPartial });
  const outcome = h("div", "whole");
  const submit = h("button", "primary", "Re-plan");
  const last = h("div", "controls whole", submit, h("label", {}, partial, "Leave orders out rather than pass a limit"));
  const form = h("form", "fields replan", head, news.elements, tail, outcome, last);
  let from = 0;

  /** @type {(number: number, version: DrawnVersion) => void} */
  function startFrom(number, version) {
    const { report } = version;
    const limitText = (/** @type {import("./data.d.ts").Requirement} */ { objective, most }) =>
      `${objective}<=${objective === "makespan" ? typedClock(most + report.offset) : most}`;
    from = number;
    title.textContent = `Re-plan version ${number} from now`;

    // A default value gives way to what has been typed.
    now.defaultValue = typedClock(minutesNow({ date: null, offset: 0 }));
    limits.defaultValue = desk.version(number).required.map(limitText).join(", ");
    news.use(version);
  }

  /** After someone else has changed the day, the same news can be sent for what they released. */
  async function catchUp() {
    await desk.refresh();
    const { number } = desk.released;
    const advice =
      number === from ? "Send it again when that has ended." : `Check it against version ${number}, and send it again.`;
    startFrom(number, await desk.draw(number));
    outcome.append(h("p", "note", `All that you typed is still here. ${advice}`));
  }

  form.oninput = news.refresh;
  form.onsubmit = async (event) => {
    event.preventDefault();
    const { why = "", timeLimit } = valuesIn(tail, []);
    const require =
      limits.value === limits.defaultValue ? undefined : limits.value.split(",").flatMap((limit) => limit.trim() || []);
    submit.disabled = true;
    fill(outcome);
    try {
      await desk.change(
        from,
        "replan",
        { why: `${why}` },
        { now: now.value, require, timeLimit, partial: partial.checked, ...news.read() },
      );
      onStarted();
    } catch (error) {
      fill(outcome, failure("The day was not re-planned", error, form));
      if (error instanceof ApiError && error.status === 409) {
        // If the node has gone since, the next try is refused in the same way.
        await catchUp().catch(() => {});
      }
    } finally {
      submit.disabled = false;
    }
  };
  const note =
    "Say what is off the plan. What has started stays as it is, and the new plan is released as the next version.";
  return { element: card(title, note, form), startFrom };
}
