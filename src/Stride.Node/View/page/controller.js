// Starts, pauses and steps the run, and shows where its districts are.
import { send } from "./api.js";
import { byId, input, linkButton, make, onSubmit } from "./dom.js";
import { people } from "./format.js";
import { allPlaces, on, peopleIn, select, store } from "./store.js";

let shownDistricts = "";

/**
 * @param {string} action
 * @param {number} [amount]
 * @returns {Promise<Response>}
 */
const order = (action, amount = 0) => send("control", { action, amount });

/**
 * @param {string} node
 * @param {HostedDistrict[]} districts
 * @returns {HTMLElement}
 */
function nodeItem(node, districts) {
    const places = districts.flatMap((district) => allPlaces().slice(district.firstLocation, district.endLocation));
    const regions = new Set(districts.flatMap((district) => store.places.regionNames[store.places.regions[district.firstLocation]] ?? []));
    const numbers = `${districts.length === 1 ? "District" : "Districts"} ${districts.map((district) => district.number).join(", ")}`;
    const about = [numbers, [...regions].join(", "), people(peopleIn(places))].filter(Boolean).join(" · ");
    const button = Object.assign(
        linkButton(node, () => select(places)),
        { title: "Selects its locations" },
    );
    return make("li", {}, button, make("span", { className: "quiet" }, about));
}

/** @param {HostedDistrict[]} districts */
function showNodes(districts) {
    const now = JSON.stringify([store.documentId, districts]);
    if (now !== shownDistricts) {
        shownDistricts = now;
        const nodes = [...new Set(districts.map((district) => district.node))];
        byId("nodes").hidden = nodes.length === 0;
        byId("node-list").replaceChildren(
            ...nodes.map((node) =>
                nodeItem(
                    node,
                    districts.filter((district) => district.node === node),
                ),
            ),
        );
    }
}

function show() {
    const run = store.state.run;
    byId("controller").hidden = run === null;
    if (run === null) {
        return;
    }
    const log = byId("run-log", HTMLDetailsElement);
    log.open ||= byId("run-state").textContent !== run.state && (run.state === "failed" || (run.state === "finished" && run.days === 0));
    log.hidden = run.log.length === 0;
    byId("run-heading").textContent = run.isReplay ? "Replay" : "Run";
    byId("run-state").textContent = run.state;
    byId("run-days").textContent =
        run.days === 0
            ? (run.log.at(-1) ?? "")
            : `${run.daysDone} of ${run.days} days done${run.isReplay ? ". The run saved no map, so it is done again; its files stay as they are." : ""}`;
    Object.assign(byId("run-progress"), { max: Math.max(1, run.days), value: run.daysDone });
    byId("run-buttons").hidden = !["starting", "paused", "running"].includes(run.state);
    byId("run-play").textContent = run.state === "running" ? "Pause" : "Start";
    byId("run-lines").textContent = run.log.join("\n");
    if (document.activeElement !== input("run-seconds")) {
        input("run-seconds").valueAsNumber = run.seconds;
    }
    showNodes(run.districts);
}

byId("run-play").onclick = () => order(store.state.run?.state === "running" ? "pause" : "play");
byId("run-step").onclick = () => order("step", 1);
byId("run-stop").onclick = () => order("stop");
onSubmit("run-steps", () => order("step", input("run-count").valueAsNumber));
input("run-seconds").onchange = () => input("run-seconds").reportValidity() && order("interval", input("run-seconds").valueAsNumber);
on(["state"], show);
