import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { failure } from "./labels.js";
import { openTab } from "./tabs.js";

/** How long a browser gets to start saving a file before its copy in memory is let go. */
const SAVE_TIME = 60000;

/**
 * Gives a maker of buttons that each fetch a file, and then save it or open it in a tab. A plain link could not carry the token.
 * @param {HTMLElement} outcome where a failure is shown
 * @param {(file: string) => Promise<Response>} fetchFile it must always give the same plan's files, since an open report asks it later
 * @param {string} [mark] put into the name of each file that is saved
 */
export function fileButtons(outcome, fetchFile, mark = "") {
  /** @type {(file: string, tab: Window | null) => Promise<boolean>} */
  async function deliver(file, tab) {
    fill(outcome);
    try {
      handOver(await (await fetchFile(file)).blob(), file.replace(/(?=\.\w+$)/, mark), tab);
      return true;
    } catch (error) {
      fill(outcome, failure(`${file} could not be fetched`, error));
      return false;
    }
  }

  return (/** @type {string} */ text, /** @type {string} */ file, /** @type {"save" | "open"} */ use = "save") => {
    const source = button(text, async () => {
      // If the browser forbids a tab, the file is saved instead.
      const tab =
        use === "open" ? openTab((sheet, report) => deliver(sheet, sheet.endsWith(".html") ? report : null)) : null;
      source.disabled = true;
      if (!(await deliver(file, tab))) {
        tab?.close();
      }
      source.disabled = false;
    });
    source.className = use === "open" ? "primary" : "";
    return source;
  };
}

/**
 * @param {Blob} content
 * @param {string} name
 * @param {Window | null} tab to show it in, or null to save it
 */
export function handOver(content, name, tab) {
  const href = URL.createObjectURL(content);
  if (tab) {
    tab.location.href = href;
  } else {
    h("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), SAVE_TIME);
  }
}
