// Saves the view as a PNG, with its legend and what it shows.
import { legendShades, legendTitle, legendUnit } from "./colours.js";
import { byId, make } from "./dom.js";
import { canvas as markers } from "./markers.js";
import { store } from "./store.js";

const INK = "#1f2933";
const CAPTION_HEIGHT = 30;
const ROW_HEIGHT = 18;
const LEGEND_WIDTH = 170;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} bottom
 */
function drawLegend(pen, bottom) {
    const shades = legendShades();
    const top = bottom - (shades.length + 1) * ROW_HEIGHT - 22;

    // The caption under the map says who is counted, so a title that is too long for the legend can be left out.
    const title = pen.measureText(legendTitle()).width <= LEGEND_WIDTH - 16 ? legendTitle() : legendUnit();
    pen.fillStyle = "#fffffff0";
    pen.fillRect(10, top, LEGEND_WIDTH, bottom - top - 10);
    pen.fillStyle = INK;
    pen.fillText(title, 18, top + ROW_HEIGHT);
    shades.forEach(({ label, fill, edge }, row) => {
        const y = top + (row + 2) * ROW_HEIGHT;
        Object.assign(pen, { fillStyle: fill, strokeStyle: edge });
        pen.beginPath();
        pen.arc(24, y - 4, 6, 0, 2 * Math.PI);
        pen.fill();
        pen.stroke();
        pen.fillStyle = INK;
        pen.fillText(label, 36, y);
    });
}

function save() {
    const frame = markers.getBoundingClientRect();
    const density = markers.width / frame.width;
    const picture = make("canvas", { width: markers.width, height: markers.height + CAPTION_HEIGHT * density });
    const pen = /** @type {CanvasRenderingContext2D} */ (picture.getContext("2d"));
    const day = store.steps[store.step]?.day;
    pen.scale(density, density);
    Object.assign(pen, { font: "12px Inter, sans-serif", fillStyle: getComputedStyle(byId("map")).backgroundColor });
    pen.fillRect(0, 0, frame.width, frame.height);
    for (const layer of [...byId("map").querySelectorAll("canvas")].filter((canvas) => canvas !== markers).concat(markers)) {
        const { x, y, width, height } = layer.getBoundingClientRect();
        pen.drawImage(layer, x - frame.x, y - frame.y, width, height);
    }
    if (day !== undefined) {
        drawLegend(pen, frame.height);
    }
    pen.fillStyle = "#fff";
    pen.fillRect(0, frame.height, frame.width, CAPTION_HEIGHT);
    pen.fillStyle = INK;
    const caption = day === undefined ? byId("title").textContent : `${byId("day").textContent} · ${store.counted}`;
    pen.fillText(caption ?? "", 10, frame.height + 19, frame.width - 20);
    make("a", { href: picture.toDataURL(), download: day === undefined ? "map.png" : `map_day_${day}.png` }).click();
}

byId("export").onclick = save;
