import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card, swatch } from "../../../CrossDock.Reports/Pages/shared/layout.js";
import { badge, kindOf } from "./labels.js";

/** @import { Cluster, Island } from "./data.d.ts" */

/** The nodes, each with the islands that it has of the run on show. */
export function memberList() {
  const list = h("ul", "members");
  const facts = h("span", {}, "Connecting…");
  /** @type {Cluster} */
  let cluster = { self: "", leader: null, members: [] };
  /** @type {Island[]} */
  let islands = [];

  function draw() {
    const rows = cluster.members.map(({ address, status, reachable, oldest, version }) => {
      const roles = [
        address === cluster.self && "this node",
        address === cluster.leader && "leader",
        oldest && "oldest",
        `v${version}`,
      ];
      const chips = islands
        .filter((island) => island.node === address)
        .map((island) => ({ number: island.island, ...kindOf(island.algorithm) }))
        .map(({ number, name, color, symbol }) =>
          h("span", { title: `Island ${number}, ${name}` }, swatch(color, symbol), `#${number}`),
        );
      return h(
        "li",
        {},
        h("b", {}, address),
        badge(reachable ? status : "Unreachable"),
        h("span", "note whole", roles.filter(Boolean).join(" · ")),
        chips.length > 0 && h("span", "chips note whole", "Islands", chips),
      );
    });
    fill(list, rows.length > 0 ? rows : h("li", "note", "This node has not joined a cluster yet."));
  }

  return {
    element: card("Nodes", facts, list),
    /** @param {Cluster} latest */
    show(latest) {
      const up = latest.members.filter((member) => member.status === "Up" && member.reachable).length;
      facts.textContent = `${up} of ${latest.members.length} up`;
      cluster = latest;
      draw();
    },
    /** @param {Island[]} latest */
    showIslands(latest) {
      islands = latest;
      draw();
    },
  };
}
