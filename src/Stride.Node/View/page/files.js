// The dialog that opens a file or an output folder.
import { ask, send } from "./api.js";
import { byId, input, linkButton, make, onSubmit, showFault } from "./dom.js";

const dialog = byId("files", HTMLDialogElement);
let folder = "";

/** @param {string} path */
async function open(path) {
    dialog.close();
    showFault(null);
    await send("open", { path });
}

/**
 * @param {FolderEntry} entry
 * @returns {HTMLElement}
 */
function item({ name, path, isFolder, canOpen }) {
    const button = linkButton(isFolder ? `${name}/` : name, () => (isFolder ? list(path) : open(path)));
    button.classList.toggle("folder", isFolder);
    const results = Object.assign(
        linkButton("Open results", () => open(path)),
        { ariaLabel: `Open the results in ${name}` },
    );
    return make("li", {}, button, ...(isFolder && canOpen ? [results] : []));
}

/** @param {string} path */
async function list(path) {
    // If the folder is gone, the next try starts afresh.
    folder = "";
    /** @type {FolderListing} */
    const listing = await ask(`files?folder=${encodeURIComponent(path)}`);
    const up = listing.parent === null ? [] : [{ name: "..", path: listing.parent, isFolder: true, canOpen: false }];
    folder = listing.path;
    byId("folder").textContent =
        (folder === "." ? "The folder that stride was started in" : folder) +
        (listing.entries.length === 0 ? ": nothing to open here" : "");
    byId("roots").replaceChildren(
        ...listing.roots.map((root) => make("button", { onclick: () => (root.isFolder ? list(root.path) : open(root.path)) }, root.name)),
    );
    byId("entries").replaceChildren(...[...up, ...listing.entries].map(item));
    if (!dialog.open) {
        dialog.showModal();
    }
    (byId("entries").querySelector("button") ?? input("path")).focus();
}

byId("open").onclick = byId("welcome-open").onclick = () => list(folder);
byId("close-files").onclick = () => dialog.close();
onSubmit("open-path", () => open(input("path").value));
