// Follows the server's state, and passes each change on to the parts of the page.
import { ask, Refusal } from "./api.js";
import { byId, showFault, showView } from "./dom.js";
import { announce, store } from "./store.js";
import { openForm, showLauncher } from "./launcher.js";
import "./controller.js";
import "./export.js";
import "./files.js";
import "./flows.js";
import "./pools.js";
import "./selecting.js";
import "./summary.js";
import "./timeline.js";

const RETRY_MS = 2000;

// A file that is being read changes the state many times a second.
const BREATH_MS = 100;

/** @param {ViewState} state */
async function follow(state) {
    const before = store.state;
    const id = state.document?.id ?? -1;
    const places = id === store.documentId || id < 0 ? null : await /** @type {Promise<Places>} */ (ask(`${id}/places`));
    store.state = state;
    showFrame(state);
    if (
        state.configuration &&
        state.configuration.id !== before.configuration?.id &&
        (before.version >= 0 || !(state.run || state.document))
    ) {
        openForm(state.configuration.text);
    }
    if (state.fault?.id !== before.fault?.id) {
        showFault(state.fault?.text ?? null);
    }
    if (id !== store.documentId) {
        Object.assign(store, { documentId: id, selection: new Set(), steps: [], step: 0 });
        store.places = places ?? { ids: [], names: [], people: [], latitudes: [], longitudes: [], regions: [], regionNames: [] };
        showView("map");
        announce("places");
    }
    announce("state");
}

/** @param {ViewState} state */
function showFrame(state) {
    const isBusy = state.reading !== null || state.run?.state === "starting";
    document.title = state.document ? `${state.document.title} – Stride` : "Stride";
    byId("title").textContent = state.document?.title ?? "";
    byId("reading").textContent = state.reading === null ? "" : "Reading…";
    byId("report").hidden = !state.hasReport;
    byId("welcome").hidden = state.document !== null;
    byId("welcome-title").textContent = isBusy ? "One moment…" : "Nothing on the map yet";
    byId("toolbar").hidden = byId("selection").hidden = byId("map").inert = state.document === null;
    byId("panel").hidden = state.document === null && state.run === null;
}

/** @param {number} milliseconds */
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

byId("show-map").onclick = () => showView("map");
byId("show-launcher").onclick = byId("welcome-launch").onclick = showLauncher;
byId("dismiss").onclick = () => showFault(null);
addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    if (!(event.reason instanceof Refusal && event.reason.isStale)) {
        showFault(event.reason.message);
    }
});

for (;;) {
    try {
        await follow(await ask(`state?after=${store.state.version}`));
        await pause(BREATH_MS);
    } catch (failure) {
        if (!(failure instanceof Refusal && failure.isStale)) {
            showFault("stride has stopped, or cannot be reached. Start it again, and open the address that it prints.");
            await pause(RETRY_MS);
        }
    }
}
