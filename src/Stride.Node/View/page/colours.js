// The colour of each place, and the legend that explains it.
import { byId, make } from "./dom.js";
import { countOf, store } from "./store.js";

/** @typedef {{ label: string, fill: string, edge: string }} Shade */

// ColorBrewer's YlOrRd: lightness alone orders it, so it holds for colour-blind readers and in grey.
const RAMP = ["#ffffb2", "#fed976", "#feb24c", "#fd8d3c", "#fc4e2a", "#e31a1c", "#99001f"];
const BREAKS = { log: [0.1, 0.3, 1, 3, 10, 30], linear: [15, 30, 45, 60, 75, 90] };
const RARE_BREAKS = { log: [3, 10, 30, 100, 300, 1000], linear: [50, 100, 150, 200, 250, 300] };

/** @type {Shade} */
const UNINFECTED = { label: "Nobody infected", fill: "#ffffff", edge: "#6f93b3" };

/** @type {Shade} */
const PLAIN = { label: "", fill: "#4b9bd0", edge: "#0b4f7e" };

const isRare = () => store.measure?.isRare ?? false;

/** @returns {number[]} In the legend's unit. */
const breaks = () => (isRare() ? RARE_BREAKS : BREAKS)[byId("scale", HTMLSelectElement).value === "log" ? "log" : "linear"];

/** @returns {Shade} */
const unmarked = () => (store.measure ? { ...UNINFECTED, label: "None" } : UNINFECTED);

/** @returns {Shade[]} From the lowest share up; then that of places without infection, and that of a population's. */
export function shades() {
    const limits = breaks();
    const sign = isRare() ? "" : "%";
    const labels = [
        `under ${limits[0]}${sign}`,
        ...limits.map((limit, bin) => (limits[bin + 1] ? `${limit} to ${limits[bin + 1]}${sign}` : `${limit}${sign} or more`)),
    ];
    return [...RAMP.map((fill, bin) => ({ label: labels[bin], fill, edge: "#6b3a1e99" })), unmarked(), PLAIN];
}

/** @returns {Shade[]} As a legend lists them. */
export const legendShades = () => [...shades().slice(0, RAMP.length).reverse(), unmarked()];

/** @returns {(place: number) => number} Each place's position among the shades, on the day that is shown. */
export function shading() {
    const counts = store.steps[store.step]?.counts;
    const limits = breaks();
    const base = isRare() ? 100_000 : 100;
    return (place) => {
        if (!counts || counts[place] < 0) {
            return RAMP.length + (counts ? 0 : 1);
        }
        const share = (base * countOf(counts[place])) / store.places.people[place];
        return limits.findLastIndex((limit) => share >= limit) + 1;
    };
}

/** @returns {string} */
export const legendUnit = () => (isRare() ? "per 100,000 people" : "% of all people");

/** @returns {string} */
export const legendTitle = () => `${store.counted || "Share"} (${legendUnit()})`;

export function showLegend() {
    const rows = legendShades().map((shade) => {
        const swatch = make("span", { className: "swatch" });
        Object.assign(swatch.style, { background: shade.fill, borderColor: shade.edge });
        return make("li", {}, swatch, shade.label);
    });
    byId("legend").replaceChildren(make("h2", {}, legendTitle()), make("ul", { className: "plain" }, ...rows));
}
