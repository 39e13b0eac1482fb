// An epidemic's days: which people are counted, fetching their counts, and moving through them.
import { send } from "./api.js";
import { byId, input, make } from "./dom.js";
import { announce, on, store } from "./store.js";

const STATES = ["Susceptible", "Exposed", "Infectious", "Symptomatic", "Infectious and symptomatic", "Recovered", "Immune"];
const INFECTED = STATES.slice(1, 5);
const BRACKETS = ["Daycare 0–2", "Preschool 3–5", "School 6–17", "College 18–25", "Working 26–64", "Retired 65+"];
const FIRST_AGES = [0, 3, 6, 18, 26, 65];
const STEP_MS = 100;

const slider = input("slider");
const measureChoice = byId("measure", HTMLSelectElement);
const states = STATES.map((label) => addChoice("states", label, INFECTED.includes(label)));
const brackets = BRACKETS.map((label) => addChoice("brackets", label, true));

/** The document and choice that the store's steps are of. */
let loaded = "";
let isLoading = false;
/** @type {number | undefined} */
let player;

/**
 * @param {string} group
 * @param {string} label
 * @param {boolean} checked
 * @returns {HTMLInputElement}
 */
function addChoice(group, label, checked) {
    const box = make("input", { type: "checkbox", checked, onchange: load });
    byId(group).append(make("label", {}, box, label));
    return box;
}

/**
 * @param {HTMLInputElement[]} boxes
 * @returns {number}
 */
const bitsOf = (boxes) => boxes.reduce((bits, box, index) => bits | (Number(box.checked) << index), 0);

/** @returns {(string | null)[]} The document's own, if it has them; null for a state that it lacks. */
const stateNames = () => store.state.document?.stateNames ?? STATES;

function nameStates() {
    stateNames().forEach((name, state) => {
        const label = /** @type {HTMLElement} */ (states[state].parentElement);
        label.hidden = name === null;
        label.replaceChildren(states[state], name ?? "");
    });
}

/** @returns {MapMeasure | undefined} */
const chosenMeasure = () => store.state.document?.measures[measureChoice.selectedIndex - 1];

function offerMeasures() {
    const labels = store.state.document?.measures.map((measure) => measure.label) ?? [];
    measureChoice.replaceChildren(...["Health states", ...labels].map((label) => make("option", {}, label)));
    byId("measure-choice").hidden = labels.length === 0;
    byId("states").hidden = false;
}

/** @returns {string} The ticked states. Those that together make a familiar group go by its name. */
function describeStates() {
    const offered = stateNames().flatMap((name) => name ?? []);
    const ticked = stateNames().flatMap((name, state) => (name !== null && states[state].checked ? name : []));
    if (ticked.length === offered.length) {
        return "Everyone";
    }
    const hasAllInfected = INFECTED.every((label) => ticked.includes(label) || !offered.includes(label));
    const names = hasAllInfected ? ["Infected", ...ticked.filter((label) => !INFECTED.includes(label))] : ticked;
    return names.map((name, index) => (index === 0 ? name : name.toLowerCase())).join(" or ") || "No state ticked";
}

/** @returns {string} The ticked states, and the ticked ages unless that is all of them. */
function describeTicked() {
    const who = chosenMeasure()?.label ?? describeStates();
    if (brackets.every((box) => box.checked)) {
        return who;
    }
    const ranges = [];
    for (let first = 0; first < brackets.length; first++) {
        if (brackets[first].checked && !brackets[first - 1]?.checked) {
            const next = brackets.findIndex((box, bracket) => bracket > first && !box.checked);
            ranges.push(next < 0 ? `${FIRST_AGES[first]}+` : `${FIRST_AGES[first]}–${FIRST_AGES[next] - 1}`);
        }
    }
    return ranges.length === 0 ? "No age ticked" : `${who}, aged ${ranges.join(", ")}`;
}

// Asks until the steps are all there, for the choice as it is by then.
async function load() {
    const counted = () => (chosenMeasure() ? `measure?number=${measureChoice.selectedIndex - 1}` : `counts?states=${bitsOf(states)}`);
    const wanted = () => `${store.documentId}/${counted()}&brackets=${bitsOf(brackets)}`;
    const total = () => store.state.document?.steps ?? 0;
    if (isLoading) {
        return;
    }
    isLoading = true;
    try {
        while (total() > 0 && (loaded !== wanted() || store.steps.length < total())) {
            const route = wanted();
            const steps = loaded === route ? [...store.steps] : [];
            do {
                steps.push(...(await fetchSteps(route, steps.length)));
            } while (route === wanted() && steps.length <= store.step);
            if (route === wanted()) {
                const followsRun = store.state.run !== null && store.step >= store.steps.length - 1;
                loaded = route;
                store.steps = steps;
                store.counted = describeTicked();
                store.measure = chosenMeasure();
                announce("counts");
                showStep(followsRun ? steps.length - 1 : store.step);
            }
        }
    } finally {
        isLoading = false;
    }
}

/**
 * @param {string} route
 * @param {number} from
 * @returns {Promise<typeof store.steps>}
 */
async function fetchSteps(route, from) {
    const row = store.places.ids.length + 1;
    const numbers = new Int32Array(await (await send(`${route}&from=${from}`)).arrayBuffer());
    return Array.from({ length: numbers.length / row }, (_, step) => ({
        day: numbers[step * row],
        counts: numbers.subarray(step * row + 1, (step + 1) * row),
    }));
}

/** @param {number} step */
export function showStep(step) {
    store.step = Math.max(0, Math.min(step, store.steps.length - 1));
    const day = store.steps[store.step]?.day;
    const start = store.state.document?.startDate;
    const date = start && day !== undefined ? ` · ${new Date(Date.parse(start) + day * 86_400_000).toISOString().slice(0, 10)}` : "";
    Object.assign(slider, { max: Math.max(0, store.steps.length - 1), value: store.step });
    slider.ariaValueText = byId("day").textContent = day === undefined ? "No day yet" : `Day ${day}${date}`;
    announce("step");
}

/** @param {boolean} plays */
function setPlaying(plays) {
    clearInterval(player);
    player = plays ? window.setInterval(playOn, STEP_MS) : undefined;
    byId("play").textContent = plays ? "Pause" : "Play";
}

// Waits at the end of a file that is still being read.
function playOn() {
    if (store.step < store.steps.length - 1) {
        showStep(store.step + 1);
    } else if (store.state.reading === null && !isLoading) {
        setPlaying(false);
    }
}

/** @param {number} step */
export function goTo(step) {
    setPlaying(false);
    showStep(step);
}

measureChoice.onchange = () => {
    byId("states").hidden = chosenMeasure() !== undefined;
    return load();
};
byId("previous").onclick = () => goTo(store.step - 1);
byId("next").onclick = () => goTo(store.step + 1);
slider.oninput = () => goTo(slider.valueAsNumber);
byId("play").onclick = () => {
    if (player === undefined && store.step === store.steps.length - 1) {
        showStep(0);
    }
    setPlaying(player === undefined);
};
addEventListener("keydown", (event) => {
    if (
        !byId("map-view").hidden &&
        !(event.target instanceof HTMLInputElement && event.target !== slider) &&
        [",", "."].includes(event.key)
    ) {
        goTo(store.step + (event.key === "," ? -1 : 1));
    }
});
on(["places"], () => {
    const isEpidemic = typeof store.state.document?.steps === "number";
    ["timeline", "filter", "epidemic", "legend"].forEach((id) => (byId(id).hidden = !isEpidemic));
    nameStates();
    offerMeasures();
    goTo(0);
});
on(["state"], load);
