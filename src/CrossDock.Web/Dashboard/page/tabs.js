/**
 * The tabs that this page has opened, each with what to do when a report in it asks for one of its sheets.
 * @type {Map<Window, (file: string) => void>}
 */
const opened = new Map();

/**
 * An empty tab, or null if the browser forbids it. It may be opened only during a click.
 * @param {(file: string, tab: Window) => void} onSheet
 */
export function openTab(onSheet) {
  const tab = window.open();
  if (tab) {
    // A new tab gets a copy of this one's storage, in which the token would outlast a sign-out.
    tab.sessionStorage.clear();
    tab.document.body.append("Preparing…");
    opened.set(tab, (file) => onSheet(file, tab));
  }
  return tab;
}

export function closeTabs() {
  for (const tab of opened.keys()) {
    tab.close();
  }
  opened.clear();
}

window.addEventListener("message", ({ source, origin, data }) => {
  if (origin === location.origin && /^[\w-]+\.\w+$/.test(data?.sheet ?? "")) {
    opened.get(/** @type {Window} */ (source))?.(data.sheet);
  }
});
