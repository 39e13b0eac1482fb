// What the parts of the page share, and the events by which they follow each other.

/** @typedef {"state" | "places" | "selection" | "counts" | "step"} Change */

export const store = {
    /** @type {ViewState} */
    state: { version: -1, document: null, run: null, configuration: null, fault: null, reading: null, hasReport: false },
    /** The document that the places below are of. */
    documentId: -1,
    /** @type {Places} */
    places: { ids: [], names: [], people: [], latitudes: [], longitudes: [], regions: [], regionNames: [] },
    /** @type {Set<number>} */
    selection: new Set(),
    /**
     * By step, each place's people in the ticked states and ages; with all bits flipped where nobody is infected.
     * @type {{ day: number, counts: Int32Array }[]}
     */
    steps: [],
    step: 0,
    /** Who the steps count, in words: "Infected", or whatever else is ticked. */
    counted: "",
    /**
     * What they count in place of the ticked states, if anything. The bits are then flipped where it is 0 at all ages.
     * @type {MapMeasure | undefined}
     */
    measure: undefined,
};

const events = new EventTarget();

/**
 * @param {Change[]} changes
 * @param {() => unknown} listener
 */
export const on = (changes, listener) => changes.forEach((change) => events.addEventListener(change, listener));

/** @param {Change} change */
export const announce = (change) => void events.dispatchEvent(new Event(change));

/** @returns {number[]} */
export const allPlaces = () => [...store.places.ids.keys()];

/** @returns {number[]} The selected places, or all if none is. */
export const placesInFocus = () => (store.selection.size > 0 ? [...store.selection] : allPlaces());

/**
 * @param {Iterable<number>} places
 * @param {boolean} [adds] Whether the present selection stays.
 */
export function select(places, adds = false) {
    store.selection = new Set([...(adds ? store.selection : []), ...places]);
    announce("selection");
}

/**
 * @param {number} count As a step holds it.
 * @returns {number}
 */
export const countOf = (count) => (count < 0 ? ~count : count);

/**
 * @param {number[]} places
 * @returns {number}
 */
export const peopleIn = (places) => places.reduce((sum, place) => sum + store.places.people[place], 0);

/**
 * @param {number} place
 * @returns {string}
 */
export const nameOf = (place) => store.places.names[place] || `Location ${store.places.ids[place]}`;
