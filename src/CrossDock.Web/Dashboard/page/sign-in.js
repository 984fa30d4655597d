import { h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { card, masthead } from "../../../CrossDock.Reports/Pages/shared/layout.js";

/**
 * @param {boolean} refused whether the node has just turned a token down
 * @param {(token: string) => void} onToken
 */
export function signIn(refused, onToken) {
  // A header can carry no other characters.
  const input = h("input", { type: "password", required: true, pattern: "[ -~]+", autocomplete: "current-password" });
  const form = h(
    "form",
    "fields",
    h("label", "whole", "Token", input),
    refused && h("p", { className: "notice bad whole", role: "alert" }, "The node refused that token."),
    h("button", "primary whole", "Sign in"),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    onToken(input.value.trim());
  };
  const note = "Give the token that the node was started with. This tab keeps it until it is closed.";
  return [
    masthead("Dashboard", "Sign in", location.host),
    h("main", "sign-in", card("This node needs a token", note, form)),
  ];
}
