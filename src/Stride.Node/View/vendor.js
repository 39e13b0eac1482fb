// Copies the page's libraries and outlines from node_modules, where package-lock.json fixes their versions.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { feature } from "topojson-client";

const PER_DEGREE = 250;

const modules = new URL("../../../node_modules/", import.meta.url);
const vendor = new URL("page/vendor/", import.meta.url);
const packages = {
    leaflet: ["dist/leaflet.js", "dist/leaflet.css"],
    uplot: ["dist/uPlot.iife.min.js", "dist/uPlot.min.css"],
    "world-atlas": [],
};

/**
 * @param {string} path
 * @returns {string}
 */
const read = (path) => readFileSync(new URL(path, modules), "utf8");

/**
 * @param {GeoJSON.Position[][]} rings
 * @returns {Outlines["polygons"][number]}
 */
function pack(rings) {
    const whole = rings.map((ring) => {
        // A ring that crosses the 180th meridian would otherwise be drawn right across the world.
        let east = ring[0][0];
        return ring.map(([longitude, latitude]) =>
            [latitude, (east = longitude + 360 * Math.round((east - longitude) / 360))].map((degrees) => Math.round(degrees * PER_DEGREE)),
        );
    });

    /** @type {(extreme: (one: number, other: number) => number) => L.LatLngTuple} */
    const corner = (extreme) => {
        const [north, east] = whole[0].reduce((sofar, point) => [extreme(sofar[0], point[0]), extreme(sofar[1], point[1])]);
        return [north / PER_DEGREE, east / PER_DEGREE];
    };
    const steps = whole.map((ring) => ring.flatMap((point, index) => point.map((value, axis) => value - (ring[index - 1]?.[axis] ?? 0))));
    return { corners: [corner(Math.min), corner(Math.max)], rings: JSON.stringify(steps) };
}

const world = JSON.parse(read("world-atlas/countries-10m.json"));
const countries = /** @type {GeoJSON.FeatureCollection<GeoJSON.Polygon | GeoJSON.MultiPolygon>} */ (
    /** @type {unknown} */ (feature(world, world.objects.countries))
);
const polygons = countries.features
    .flatMap(({ geometry }) => (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates))
    .map(pack);

let licences = "The outlines are Natural Earth's, which are in the public domain.\n";
for (const [name, files] of Object.entries(packages)) {
    files.forEach((file) => copyFileSync(new URL(`${name}/${file}`, modules), new URL(basename(file), vendor)));
    licences += `\n== ${name} ${JSON.parse(read(`${name}/package.json`)).version}\n\n${read(`${name}/LICENSE`).replaceAll("\r", "")}`;
}

writeFileSync(new URL("countries.json.gz", vendor), gzipSync(JSON.stringify({ perDegree: PER_DEGREE, polygons }), { level: 9 }));
writeFileSync(new URL("LICENSES.txt", vendor), licences);
