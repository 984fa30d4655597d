import { h } from "../../../CrossDock.Reports/Pages/shared/dom.js";
import { ApiError } from "./api.js";

/**
 * A form's filled fields and chosen files.
 * @param {HTMLFormElement | null} form
 * @param {string[]} [only] their names
 */
export async function filledFields(form, only) {
  const filled = new FormData();
  for (const [name, value] of new FormData(form ?? undefined)) {
    if ((only?.includes(name) ?? true) && (typeof value === "string" ? value : value.name) !== "") {
      filled.append(name, typeof value === "string" ? value : await readable(value));
    }
  }
  return filled;
}

/**
 * @param {HTMLInputElement} files
 * @param {Node | string} title
 * @param {Node | string} hint
 */
export function dropZone(files, title, hint) {
  const zone = h("label", "drop whole", h("b", {}, title), h("span", "note", hint), files);
  zone.ondragover = (event) => event.preventDefault();
  zone.ondrop = (event) => {
    event.preventDefault();
    files.files = event.dataTransfer?.files ?? files.files;
    files.dispatchEvent(new Event("input", { bubbles: true }));
  };
  return zone;
}

/**
 * A browser will not send a file that was saved again after it was chosen, and reports that as a fault of the network.
 * @param {File} file
 */
async function readable(file) {
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new ApiError(0, `${file.name} has changed since it was chosen. Choose it again.`);
    });
  return file;
}
