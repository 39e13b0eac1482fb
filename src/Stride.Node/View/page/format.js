const wholeNumbers = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const shares = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 3 });

/**
 * @param {number} value
 * @returns {string}
 */
export const whole = (value) => wholeNumbers.format(value);

/**
 * @param {number} share
 * @returns {string}
 */
export const percent = (share) => shares.format(share);

/**
 * @param {number} count
 * @param {string} one
 * @param {string} [many]
 * @returns {string}
 */
export const counted = (count, one, many = `${one}s`) => `${whole(count)} ${count === 1 ? one : many}`;

/**
 * @param {number} count
 * @returns {string}
 */
export const people = (count) => counted(count, "person", "people");
