import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { masthead } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { operatorPage } from "./operator-page.js";
import { plannerPage } from "./planner-page.js";

/** @import { Api, ApiError } from "./api.js" */

/**
 * The planner's or the operator's half of the dashboard.
 * @typedef {object} Page
 * @property {HTMLElement} side
 * @property {HTMLElement} stage
 * @property {(path: string) => void} open shows what that address names
 * @property {() => void} close
 */

/** @typedef {() => (trouble: ApiError | undefined) => void} Reporter gives a poll its say in the connection's light */

/**
 * The frame around the page that the address names.
 * @param {Api} api
 * @param {() => void} signOut
 */
export function workspace(api, signOut) {
  const status = connectionStatus();
  const holder = h("div", "workspace");
  const title = h("span");
  const links = [h("a", { href: "#" }, "Days"), h("a", { href: "#operator" }, "Operator")];
  const newPlanner = plannerPage(api);
  /** @type {Page | undefined} */
  let page;
  let wasOperator = false;

  function route() {
    const [, operator, path] = /^#?(operator(?:\/|$))?(.*)$/.exec(location.hash) ?? [];
    const isOperator = operator !== undefined;
    if (!page || isOperator !== wasOperator) {
      page?.close();
      status.reset();
      wasOperator = isOperator;
      page = isOperator ? operatorPage(api, status.reporter) : newPlanner(status.reporter);
      fill(holder, h("aside", {}, page.side), page.stage);
      title.textContent = isOperator ? "Runs and nodes" : "Days";
      links[0].ariaCurrent = isOperator ? null : "page";
      links[1].ariaCurrent = isOperator ? "page" : null;
    }
    page.open(path);
  }

  window.addEventListener("hashchange", route);
  route();

  const head = masthead("Dashboard", title, null);
  fill(head.querySelector("nav") ?? head, links, status.light, api.token !== "" && button("Sign out", signOut, "link"));
  return {
    element: [head, h("main", {}, status.banner, holder)],
    close() {
      window.removeEventListener("hashchange", route);
      page?.close();
    },
  };
}

/** A light in the masthead, and a banner for as long as any of the polls fails. */
function connectionStatus() {
  const light = h("span", "light");
  const banner = h("p", { className: "notice bad", role: "alert", hidden: true });
  /** @type {(ApiError | undefined)[]} */
  const troubles = [];
  return {
    light,
    banner,
    reset: () => troubles.splice(0),
    reporter() {
      const slot = troubles.push(undefined) - 1;
      return (/** @type {ApiError | undefined} */ outcome) => {
        troubles[slot] = outcome;
        const trouble = troubles.find(Boolean);
        const text = trouble
          ? `${trouble.message.replace(/\.$/, "")}. Trying again; the figures below may be out of date.`
          : "";
        light.className = trouble ? "light off" : "light on";
        light.textContent = trouble ? "Reconnecting" : "Live";
        banner.hidden = !trouble;
        if (banner.textContent !== text) {
          banner.textContent = text;
        }
      };
    },
  };
}
