// Commutes among the selected places, and travel between regions: as arcs, and the largest as a table.
import { ask } from "./api.js";
import { byId, input, make } from "./dom.js";
import { counted, percent, whole } from "./format.js";
import { geography } from "./map.js";
import { showArcs } from "./markers.js";
import { allPlaces, nameOf, on, peopleIn, store } from "./store.js";

const MOST_LISTED = 8;

/** @typedef {{ arcs: Arc[], parts: HTMLElement[] }} Shown */

let latest = 0;

/**
 * @param {string} text
 * @returns {HTMLElement}
 */
const note = (text) => make("p", { className: "quiet" }, text);

/**
 * @param {string} unit
 * @param {Flow[]} flows
 * @param {(end: number) => string} name
 * @param {(amount: number) => string} format
 * @returns {HTMLElement}
 */
function table(unit, flows, name, format) {
    const rows = flows
        .slice(0, MOST_LISTED)
        .map((flow) => make("tr", {}, make("td", {}, `${name(flow.from)} → ${name(flow.to)}`), make("td", {}, format(flow.amount))));
    return make("table", { hidden: rows.length === 0 }, make("tr", {}, make("th", {}, "Largest"), make("th", {}, unit)), ...rows);
}

/**
 * @param {Flow[]} flows The largest first.
 * @param {(flow: Flow) => number} size
 * @param {L.Point[]} points
 * @param {string} colour
 * @returns {Arc[]}
 */
const arcsOf = (flows, size, points, colour) =>
    flows.map((flow) => ({
        from: points[flow.from],
        to: points[flow.to],
        weight: Math.sqrt(size(flow) / size(flows[0])),
        colour,
    }));

/** @returns {Promise<Shown>} */
async function commutes() {
    /** @type {FlowList} */
    const { count, largest } = await ask(`${store.documentId}/commutes`, { locations: [...store.selection] });
    const drawn = count > largest.length ? `; the ${whole(largest.length)} largest are drawn` : "";
    return {
        arcs: arcsOf(largest, (flow) => flow.amount * Math.max(1, store.places.people[flow.from]), geography.points, "#0a2f4d"),
        parts: [
            make("h2", {}, "Commutes"),
            note(
                store.selection.size < 2
                    ? "Select two locations or more."
                    : `${counted(count, "flow")} among the selected locations${drawn}. Shares are of the origin's commuters.`,
            ),
            table("Share", largest, nameOf, percent),
        ],
    };
}

/** @returns {Promise<Shown>} */
async function trips() {
    /** @type {FlowList} */
    const { count, largest } = await ask(`${store.documentId}/trips`);
    const { regionNames, regions, people } = store.places;
    const centres = regionNames.map((_, region) => {
        const places = allPlaces().filter((place) => regions[place] === region);
        return places
            .reduce((sum, place) => sum.add(geography.points[place].multiplyBy(people[place])), L.point(0, 0))
            .divideBy(peopleIn(places));
    });
    return {
        arcs: arcsOf(largest, (flow) => flow.amount, centres, "#6741d9"),
        parts: [
            make("h2", {}, "Travel"),
            note(count === 0 ? "Nobody travels between the regions." : "The people that the settings expect to be away at any time."),
            table("People", largest, (region) => regionNames[region], whole),
        ],
    };
}

async function show() {
    const ticket = ++latest;
    const shown = await Promise.all([...(input("commutes").checked ? [commutes()] : []), ...(input("travel").checked ? [trips()] : [])]);
    if (ticket === latest) {
        showArcs(shown.flatMap(({ arcs }) => arcs));
        byId("flows").replaceChildren(...shown.flatMap(({ parts }) => parts));
        byId("flows").hidden = shown.length === 0;
    }
}

input("commutes").onchange = input("travel").onchange = show;
on(["places"], () => {
    const hasMobility = store.state.document?.hasMobility ?? false;
    byId("commutes-switch").hidden = !hasMobility;
    byId("travel-switch").hidden = !hasMobility || store.places.regionNames.length === 0;
    input("commutes").checked = input("travel").checked = false;
});
on(["places", "selection"], show);
