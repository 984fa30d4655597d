import { button, fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { count } from "../../../CrossDock.Reports/Pages/shared/format.js";
import { card, grid, masthead } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { depotList, depotView } from "./depot-view.js";
import { memberList } from "./member-list.js";
import { newRunForm } from "./new-run.js";
import { poll } from "./poller.js";
import { runList } from "./run-list.js";
import { runView } from "./run-view.js";

/** @import { Api, ApiError } from "./api.js" */
/** @import { Cluster, Run } from "./data.d.ts" */

const MOST_RUNS = 200;

/**
 * The runs, depots and members on the left; on the right, the run or depot that the address names, or else the form for a new run.
 * @param {Api} api
 */
export function workspace(api) {
  const status = connectionStatus();
  const facts = h("span", {}, "Connecting…");
  const members = memberList();
  const runs = runList(MOST_RUNS);
  const stage = h("div", "stage");
  /** @type {Map<string, import("./data.d.ts").Fault[]>} what the reader passed over in the files sent from this page */
  const warnings = new Map();
  const form = newRunForm(api, (run) => {
    warnings.set(run.id, run.warnings ?? []);
    location.hash = run.id;
  });
  const depots = depotList();
  /** @type {string[] | undefined} */
  let depotNames;
  let closeView = () => {};

  function openDepot() {
    const [, name] = /^#depots\/(.*)$/.exec(location.hash) ?? [];
    return name === undefined ? undefined : (new URLSearchParams(`name=${name}`).get("name") ?? "");
  }

  /** @param {string[] | undefined} names */
  function showDepots(names) {
    depotNames = names;
    if (names) {
      depots.show(names, openDepot());
      form.showDepots(names);
    }
  }

  function route() {
    const id = location.hash.slice(1);
    const depot = openDepot();
    const isRun = /^\w+$/.test(id) && id !== "new";
    const view = isRun
      ? runView(api, id, warnings.get(id) ?? [], members.showIslands)
      : depot === undefined
        ? undefined
        : depotView(api, depot);
    showDepots(depotNames);
    closeView();
    closeView = view?.close ?? (() => {});
    members.showIslands([]);
    runs.select(id);
    // To put the form back would take the focus from someone who is typing in it.
    if (view || !stage.contains(form.element)) {
      fill(stage, view?.element ?? form.element);
      window.scrollTo(0, 0);
    }
  }

  /** @param {Cluster} cluster */
  function showCluster(cluster) {
    const up = cluster.members.filter((member) => member.status === "Up" && member.reachable).length;
    facts.textContent = `${up} of ${count(cluster.members.length, "node")} up · seen from ${cluster.self}`;
    members.show(cluster);
  }

  /** @param {Run[]} all */
  function showRuns(all) {
    const list = all.filter((run) => !run.comparison);
    runs.show(list);
    if (location.hash === "" && list.length > 0) {
      location.replace(`#${(list.find((run) => run.state === "running") ?? list[0]).id}`);
    } else if (location.hash === "") {
      location.replace("#new");
    }
  }

  const polls = [
    poll(api, "cluster", showCluster, status.reporter()),
    poll(api, `runs?limit=${MOST_RUNS}`, showRuns, status.reporter()),
    poll(api, "depots", showDepots, status.reporter()),
  ];
  window.addEventListener("hashchange", route);
  route();

  const head = masthead("Dashboard", "Runs and nodes", facts);
  fill(head.querySelector("nav") ?? head, status.light, api.token !== "" && button("Sign out", signOut, "link"));
  const side = grid(
    "stack",
    card("Runs", null, h("a", { className: "button primary corner new", href: "#new" }, "New run"), runs.element),
    depots.element,
    members.element,
  );
  function signOut() {
    api.token = "";
    api.onRefused();
  }
  return {
    element: [head, h("main", {}, status.banner, h("div", "workspace", h("aside", {}, side), stage))],
    close() {
      window.removeEventListener("hashchange", route);
      for (const stop of [...polls, closeView]) {
        stop();
      }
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
    reporter() {
      const slot = troubles.push(undefined) - 1;
      return (/** @type {ApiError | undefined} */ outcome) => {
        troubles[slot] = outcome;
        const trouble = troubles.find(Boolean);
        const text = trouble ? `${trouble.message.replace(/\.$/, "")}. Trying again; the figures below may be out of date.` : "";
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
