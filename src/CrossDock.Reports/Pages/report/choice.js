import { unpack } from "./unpack.js";

/** @import { OpenPlan, Plan, Report } from "./data.d.ts" */

/** What the reader has chosen so far. Every section follows it. */
export class Choice {
  /** @type {(() => void)[]} */
  #listeners = [];
  /** @type {{ plan: Plan, open: Promise<OpenPlan | undefined> } | undefined} */
  #opened;

  /** @param {Report} report */
  constructor(report) {
    this.report = report;
    this.recommended = this.planOf(report.recommended);
    this.plan = this.planOf(report.chosen);
    /** @type {Plan | undefined} */
    this.compared = undefined;
    /** The most that the reader accepts of each objective. */
    this.limits = report.objectives.map(() => Infinity);
  }

  /** @param {number | string} id */
  planOf(id) {
    return this.report.plans.find((plan) => plan.id === Number(id)) ?? this.report.plans[0];
  }

  /** @param {Plan} plan */
  allows(plan) {
    return plan.values.every((value, axis) => value <= this.limits[axis]);
  }

  /** @param {Partial<Pick<Choice, "plan" | "compared" | "limits">>} changes */
  change(changes) {
    Object.assign(this, changes);
    this.announce();
  }

  /** @param {() => void} listener */
  follow(listener) {
    this.#listeners.push(listener);
  }

  /** The chosen plan's details, which are unpacked once for all sections. */
  open() {
    if (this.#opened?.plan !== this.plan) {
      this.#opened = { plan: this.plan, open: unpack(this.report, this.plan) };
    }
    return this.#opened.open;
  }

  /** @param {(open: OpenPlan | undefined) => void} listener called for each plan that is chosen, with its details if the page has them */
  followOpened(listener) {
    /** @type {Plan | undefined} */
    let shown;
    this.follow(async () => {
      const { plan } = this;
      if (plan !== shown) {
        shown = plan;
        const open = await this.open();
        if (plan === shown) {
          listener(open);
        }
      }
    });
  }

  announce() {
    for (const listener of this.#listeners) {
      listener();
    }
  }
}
