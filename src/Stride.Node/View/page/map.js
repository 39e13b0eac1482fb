// The map under the markers: its view, and where each place is on it.
import { byId } from "./dom.js";
import { drawOutlines } from "./outlines.js";
import { on, store } from "./store.js";

const FIT_PADDING = 40;

export const map = L.map(byId("map"), {
    attributionControl: false,
    boxZoom: false,
    doubleClickZoom: false,
    maxZoom: 15,
    renderer: L.canvas({ padding: 0.5 }),
    zoomAnimation: false,
    zoomSnap: 0,
}).setView([50, 5], 5);

export const geography = {
    /** @type {L.LatLng[]} */
    positions: [],
    /**
     * In pixels of the world at zoom 0.
     * @type {L.Point[]}
     */
    points: [],
    /** False for a population from a CSV, whose blocks are laid out in rows. */
    isReal: true,
    fittedZoom: 5,
};

const scaleBar = L.control.scale({ imperial: false, position: "bottomright" });
let isAsFitted = true;

export function fitToView() {
    if (geography.positions.length > 0 && byId("map").clientWidth > 0) {
        map.invalidateSize({ pan: false });
        map.fitBounds(L.latLngBounds(geography.positions), { animate: false, maxZoom: 11, padding: [FIT_PADDING, FIT_PADDING] });
        geography.fittedZoom = map.getZoom();
        isAsFitted = true;
    }
}

/** @returns {(point: L.Point) => L.Point} From the world at zoom 0 to the map's element, as it is now. */
export function projection() {
    const scale = 2 ** map.getZoom();
    const corner = map.getPixelBounds().getTopLeft();
    return (point) => L.point(point.x * scale - corner.x, point.y * scale - corner.y);
}

/**
 * Keeps a country that straddles the 180th meridian, such as Fiji or New Zealand, in one piece.
 * @param {number[]} longitudes
 */
function unwrapped(longitudes) {
    const eastward = longitudes.map((longitude) => (longitude < 0 ? longitude + 360 : longitude));
    /** @type {(values: number[]) => number} */
    const width = (values) =>
        values.reduce((one, other) => Math.max(one, other), -360) - values.reduce((one, other) => Math.min(one, other), 360);
    return width(longitudes) > 180 && width(eastward) < width(longitudes) ? eastward : longitudes;
}

function placeAll() {
    const { latitudes } = store.places;
    const longitudes = unwrapped(store.places.longitudes);
    const columns = Math.ceil(Math.sqrt(latitudes.length * 1.5));
    geography.isReal = latitudes.some((latitude, place) => latitude !== 0 || longitudes[place] !== 0);
    geography.positions = latitudes.map((latitude, place) =>
        geography.isReal ? L.latLng(latitude, longitudes[place]) : L.latLng(-Math.floor(place / columns) / 10, (place % columns) / 10),
    );
    geography.points = geography.positions.map((position) => map.project(position, 0));
    fitToView();
    if (geography.isReal) {
        scaleBar.addTo(map);
    } else {
        scaleBar.remove();
    }
    return drawOutlines(map, geography.isReal ? L.latLngBounds(geography.positions) : null);
}

on(["places"], placeAll);
map.on("movestart", () => (isAsFitted = false));
new ResizeObserver(() => (isAsFitted ? fitToView() : map.invalidateSize())).observe(byId("map"));
byId("fit").onclick = fitToView;
