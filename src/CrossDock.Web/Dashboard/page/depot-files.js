/** @import { Api } from "./api.js" */
/** @import { Depot } from "./data.d.ts" */

/** @param {string} name */
export function depotPath(name) {
  return `depots/${encodeURIComponent(name)}`;
}

/** @type {(api: Api, depot: string, file: string) => Promise<Response>} */
export function depotFile(api, depot, file) {
  return api.send(`${depotPath(depot)}/files/${encodeURIComponent(file)}`);
}

/**
 * One of a depot's files, to be sent again, since a depot is replaced whole.
 * @type {(api: Api, depot: string, file: string) => Promise<File>}
 */
export async function keptFile(api, depot, file) {
  return new File([await (await depotFile(api, depot, file)).blob()], file);
}

/** @type {(api: Api, name: string, columns: File) => Promise<void>} */
export async function saveMapping(api, name, columns) {
  /** @type {Depot} */
  const depot = await (await api.send(depotPath(name))).json();
  const body = new FormData();
  for (const file of depot.files) {
    body.append("instance", await keptFile(api, name, file));
  }
  body.set("columns", columns);
  body.set("encoding", depot.encoding ?? "");
  await api.send(depotPath(name), { method: "PUT", body });
}
