// Puts discs into an image by copying pixels. Without a graphics card, a canvas takes many times as long over thousands of small ones.

export class Stamps {
    /** @type {Map<string, Map<number, ImageData>>} */
    #discs = new Map();
    #picture = new ImageData(1, 1);

    /**
     * @param {number} width
     * @param {number} height
     * @returns {ImageData} Clear, and filled by the calls that follow.
     */
    begin(width, height) {
        if (this.#picture.width !== width || this.#picture.height !== height) {
            this.#picture = new ImageData(width, height);
        }
        this.#picture.data.fill(0);
        return this.#picture;
    }

    /**
     * @param {number} x
     * @param {number} y
     * @param {number} radius
     * @param {number} line The edge's width.
     * @param {string} fill
     * @param {string} edge
     * @param {number} opacity
     */
    stamp(x, y, radius, line, fill, edge, opacity) {
        const { data: target, width, height } = this.#picture;
        if (x < -radius || y < -radius || x > width + radius || y > height + radius) {
            return;
        }
        const { data: disc, width: size } = this.#disc(radius, line, fill, edge);
        const [left, top] = [Math.round(x - size / 2), Math.round(y - size / 2)];
        for (let row = Math.max(0, -top); row < Math.min(size, height - top); row++) {
            for (let column = Math.max(0, -left); column < Math.min(size, width - left); column++) {
                const from = 4 * (row * size + column);
                const cover = (disc[from + 3] * opacity) / 255;
                if (cover > 0) {
                    const to = 4 * ((top + row) * width + left + column);
                    const both = cover + ((1 - cover) * target[to + 3]) / 255;
                    const mix = cover / both;
                    target[to] += (disc[from] - target[to]) * mix;
                    target[to + 1] += (disc[from + 1] - target[to + 1]) * mix;
                    target[to + 2] += (disc[from + 2] - target[to + 2]) * mix;
                    target[to + 3] = both * 255;
                }
            }
        }
    }

    /**
     * @param {number} radius
     * @param {number} line
     * @param {string} fill
     * @param {string} edge
     * @returns {ImageData}
     */
    #disc(radius, line, fill, edge) {
        const halves = Math.round(radius * 2);
        const sizes = this.#discs.get(fill + edge) ?? new Map();
        if (!sizes.has(halves)) {
            const size = halves + 2;
            const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (
                new OffscreenCanvas(size, size).getContext("2d", { willReadFrequently: true })
            );
            Object.assign(pen, { fillStyle: fill, strokeStyle: edge, lineWidth: line });
            pen.arc(size / 2, size / 2, Math.max(0.5, (halves - line) / 2), 0, 2 * Math.PI);
            pen.fill();
            pen.stroke();
            this.#discs.set(fill + edge, sizes.set(halves, pen.getImageData(0, 0, size, size)));
        }
        return sizes.get(halves);
    }
}
