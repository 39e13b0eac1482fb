// Opens, checks, saves and runs a configuration.
import { ask, askWithConsent } from "./api.js";
import { byId, input, showFault, showView } from "./dom.js";
import { focusFirstFault, showForm, showRemarks } from "./form.js";
import { counted } from "./format.js";
import { store } from "./store.js";

// A check reads all the inputs, so it waits for a pause in the typing.
const TYPING_MS = 400;

const where = byId("where", HTMLSelectElement);
/** @type {KeyEntry[] | undefined} */
let guide;
/** @type {Form | undefined} */
let form;
let isEdited = false;
let edits = 0;
let timer = 0;

/** @param {string} path Empty for the shipped default. */
export async function openForm(path) {
    if (!isEdited || confirm("Drop the changes that are not saved?")) {
        guide ??= await ask("keys");
        adopt(await ask(`configuration?path=${encodeURIComponent(path)}`));
        showView("launcher");
        await check();
    }
}

export const showLauncher = () => (form ? showView("launcher") : openForm(store.state.configuration?.text ?? ""));

/** @param {Form} saved */
function adopt(saved) {
    form = saved;
    input("save-path").value = saved.path;
    byId("form-title").textContent = saved.source === saved.path ? saved.path : `${saved.path}, as shipped`;
    setEdited(false);
    showForm(guide ?? [], saved, edited);
}

/** @param {boolean} value */
function setEdited(value) {
    isEdited = value;
    byId("launch").textContent = value ? "Save and run" : "Run";
}

/** @param {boolean} isRearranged */
function edited(isRearranged) {
    if (isRearranged && form) {
        showForm(guide ?? [], form, edited);
    }
    edits++;
    setEdited(true);
    showVerdict("Checking…", false);
    clearTimeout(timer);
    timer = window.setTimeout(check, TYPING_MS);
}

/**
 * @param {string} text
 * @param {boolean} isFault
 */
function showVerdict(text, isFault) {
    byId("verdict").textContent = text;
    byId("verdict").classList.toggle("fault", isFault);
}

/** @returns {Promise<boolean>} Whether it can run. */
async function check() {
    const checked = edits;
    clearTimeout(timer);
    /** @type {Remark[]} */
    const remarks = await ask("check", form).catch((failure) => [{ section: 0, key: null, text: failure.message, isFault: true }]);
    const faults = remarks.filter((remark) => remark.isFault).length;
    if (checked === edits) {
        const summary = faults > 0 ? `${counted(faults, "fault")}.` : "Ready to run.";
        showVerdict([summary, ...showRemarks(remarks).map((remark) => remark.text)].join("\n"), faults > 0);
    }
    return faults === 0;
}

/** @returns {Promise<boolean>} False if the user would rather not. */
async function save() {
    /** @type {Form | null} */
    const saved = form ? await askWithConsent("save", form) : null;
    if (saved) {
        adopt(saved);
        await check();
        byId("verdict").prepend(`Saved as ${saved.path}. `);
    }
    return saved !== null;
}

async function launch() {
    showFault(null);
    if (!(await check())) {
        focusFirstFault();
    } else if (!isEdited || (await save())) {
        const nodes = where.value === "nodes" ? input("node-count").valueAsNumber || 0 : null;
        const cluster = where.value === "cluster" ? input("contact").value.trim() : null;
        if (await askWithConsent("run", { path: form?.source, nodes, cluster })) {
            showView("map");
        }
    }
}

input("save-path").oninput = () => form && Object.assign(form, { path: input("save-path").value }) && edited(false);
byId("add-region").onclick = () => {
    form?.sections.push({ settings: {}, source: null });
    edited(true);
    document.getElementById(`key-${(form?.sections.length ?? 0) - 1}-name`)?.focus();
};
where.onchange = () => {
    byId("node-count").hidden = where.value !== "nodes";
    byId("contact").hidden = where.value !== "cluster";
};
byId("save").onclick = save;
byId("launch").onclick = launch;
addEventListener("beforeunload", (event) => isEdited && event.preventDefault());
