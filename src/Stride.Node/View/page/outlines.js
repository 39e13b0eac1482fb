// Natural Earth's countries. Only those near the places are unpacked and drawn: the whole world has half a million points.

// In metres round the places' centre, at the least.
const SURROUNDINGS = 1_400_000;
const STYLE = { color: "#aab5bf", weight: 1, fillColor: "#fafaf7", fillOpacity: 1, interactive: false };

/** @type {Promise<Outlines> | undefined} */
let countries;
const shown = L.layerGroup();

/**
 * @param {number[]} steps
 * @param {number} perDegree
 * @param {number} shift In degrees to the east.
 * @returns {L.LatLngTuple[]}
 */
function walk(steps, perDegree, shift) {
    let [north, east] = [0, 0];
    return Array.from({ length: steps.length / 2 }, (_, index) => [
        (north += steps[2 * index]) / perDegree,
        (east += steps[2 * index + 1]) / perDegree + shift,
    ]);
}

/**
 * @param {L.Map} map
 * @param {L.LatLngBounds | null} bounds Of the places; null for none.
 */
export async function drawOutlines(map, bounds) {
    shown.addTo(map).clearLayers();
    if (bounds?.isValid()) {
        const near = bounds.pad(0.5).extend(bounds.getCenter().toBounds(2 * SURROUNDINGS));
        /** @type {Outlines} */
        const { perDegree, polygons } = await (countries ??= fetch("vendor/countries.json").then((response) => response.json()));
        // Near the 180th meridian, the land beyond it is drawn a turn of the globe further.
        for (const shift of [-360, 0, 360]) {
            const unshifted = L.latLngBounds([near.getSouth(), near.getWest() - shift], [near.getNorth(), near.getEast() - shift]);
            for (const { rings } of polygons.filter(({ corners }) => unshifted.intersects(corners))) {
                shown.addLayer(
                    L.polygon(
                        /** @type {number[][]} */ (JSON.parse(rings)).map((ring) => walk(ring, perDegree, shift)),
                        STYLE,
                    ),
                );
            }
        }
    }
}
