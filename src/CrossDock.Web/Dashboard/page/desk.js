import { unpack } from "../../../CrossDock.Reports/Pages/report/unpack.js";
import { fileButtons } from "./downloads.js";
import { freshKey } from "./fields.js";

/** @import { OpenPlan, Report } from "../../../CrossDock.Reports/Pages/report/data.d.ts" */
/** @import { DayDetail, RunReading } from "./data.d.ts" */

/** @typedef {{ report: Report, plan: OpenPlan }} DrawnVersion */

/** A large day's plan takes megabytes. */
const VERSIONS_KEPT = 4;

/** The day that is open, and the calls that all parts of its page share. */
export class Desk {
  /** @type {Map<number, Promise<DrawnVersion>>} */
  #drawn = new Map();
  #sent = "";
  #key = "";

  /**
   * @param {import("./api.js").Api} api
   * @param {DayDetail} day as last heard of
   * @param {RunReading} reading
   * @param {(day: DayDetail) => void} onDay called with the day as a change has left it
   */
  constructor(api, day, reading, onDay) {
    this.api = api;
    this.day = day;
    this.reading = reading;
    this.onDay = onDay;
  }

  /** Only for a day that has a plan. */
  get released() {
    return this.version(this.day.released ?? 1);
  }

  /** @param {number} number */
  version(number) {
    return this.day.versions[number - 1];
  }

  /** @param {number} number */
  pathOf(number) {
    return `days/${this.day.id}/versions/${number}`;
  }

  /**
   * A version as the report's components take it.
   * @param {number} number
   */
  draw(number) {
    const drawn = this.#drawn.get(number) ?? this.#fetchVersion(number);
    this.#drawn = new Map([...this.#drawn].filter(([other]) => other !== number).slice(1 - VERSIONS_KEPT)).set(
      number,
      drawn,
    );
    drawn.catch(() => this.#drawn.delete(number));
    return drawn;
  }

  /**
   * @param {number} number
   * @param {number} against
   * @returns {Promise<{ truck: string, lines: string[] }[]>}
   */
  async differences(number, against) {
    return (await this.api.send(`${this.pathOf(number)}/differences?against=${against}`)).json();
  }

  /**
   * @param {number} number
   * @param {HTMLElement} outcome
   */
  fileButtons(number, outcome) {
    return fileButtons(outcome, (file) => this.api.send(`${this.pathOf(number)}/files/${file}`), `-v${number}`);
  }

  /**
   * Changes the day, unless someone else has come first. The same request again, after a lost answer, changes it only once.
   * @param {number} from the version that the planner has seen released
   * @param {"edit" | "replan" | "choose" | "revert"} action
   * @param {Record<string, string>} query
   * @param {object} [content]
   */
  async change(from, action, query, content) {
    const path = `${this.pathOf(from)}/${action}?${new URLSearchParams(query)}`;
    const body = JSON.stringify(content);
    this.#key = path + body === this.#sent ? this.#key : freshKey();
    this.#sent = path + body;
    const headers = { "Content-Type": "application/json", "Idempotency-Key": this.#key };
    const day = await (await this.api.send(path, { method: "POST", body, headers })).json();
    this.#sent = "";
    this.onDay(day);
  }

  /** Catches up at once, as after a refusal. */
  async refresh() {
    this.onDay(await (await this.api.send(`days/${this.day.id}`)).json());
  }

  /** @param {number} number */
  async #fetchVersion(number) {
    /** @type {Report} */
    const report = await (await this.api.send(`${this.pathOf(number)}/files/report.json`)).json();
    const [plan] = report.plans;
    const reliability = plan.details?.reliability;
    plan.name = `Version ${number}`;
    if (reliability) {
      reliability.summary = reliability.summary.replace(`plan ${plan.id} `, `version ${number} `);
    }
    return { report, plan: /** @type {OpenPlan} */ (await unpack(report, plan)) };
  }
}
