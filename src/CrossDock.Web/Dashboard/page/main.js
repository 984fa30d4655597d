import { fill, h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { Api } from "./api.js";
import { giveUpDrafts } from "./draft.js";
import { signIn } from "./sign-in.js";
import { closeTabs } from "./tabs.js";
import { workspace } from "./workspace.js";

const api = new Api();
const page = h("div");

/** A duplicate of this tab has a copy of the token, so a sign-out is for all the dashboard's tabs in the browser. */
const signOuts = new BroadcastChannel("crossdock-sign-out");
let leave = () => {};

function enter() {
  const { element, close } = workspace(api, () => {
    if (giveUpDrafts()) {
      signOuts.postMessage(null);
      askForToken(false);
    }
  });
  leave = close;
  fill(page, element);
}

/** @param {boolean} refused */
function askForToken(refused) {
  leave();
  closeTabs();
  api.token = "";
  fill(page, signIn(refused, useToken));
  page.querySelector("input")?.focus();
}

/** @param {string} token */
function useToken(token) {
  api.token = token;
  enter();
}

api.onRefused = () => askForToken(api.token !== "");
signOuts.onmessage = () => askForToken(false);
document.body.append(page);
if ("needsToken" in document.body.dataset && api.token === "") {
  askForToken(false);
} else {
  enter();
}
