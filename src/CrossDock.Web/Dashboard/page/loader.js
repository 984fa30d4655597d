import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { ApiError } from "./api.js";
import { failure } from "./labels.js";

/** @import { Child } from "../../../CrossDock.Reports/Pages/shared/dom.js" */

const PAUSE = 2000;

/**
 * Gives a function that fills an element with what takes a while to fetch. It does so once for each key, drops an answer that
 * a later one has overtaken, and tries again while the node does not answer.
 * @param {HTMLElement} element
 * @param {string} what such as "The plan"
 * @returns {(key: string, make: () => Promise<(Child | Child[])[]>) => void}
 */
export function loader(element, what) {
  let wanted = "";

  /** @type {(key: string, make: () => Promise<(Child | Child[])[]>) => Promise<void>} */
  async function attempt(key, make) {
    const content = await make().catch((error) => {
      if (error instanceof ApiError && (error.status === 0 || error.status > 500)) {
        setTimeout(() => key === wanted && element.isConnected && attempt(key, make), PAUSE);
      }
      return [failure(`${what} could not be fetched`, error)];
    });
    if (key === wanted) {
      fill(element, ...content);
    }
  }

  return (key, make) => {
    if (key !== wanted) {
      wanted = key;
      fill(element, h("p", "empty", "Loading…"));
      attempt(key, make);
    }
  };
}
