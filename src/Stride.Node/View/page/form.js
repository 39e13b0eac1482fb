// A configuration's settings as fields, each with its explanation and its faults.
import { byId, input, linkButton, make } from "./dom.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */
/** @typedef {{ section: number, key: KeyEntry, row: HTMLElement, control: Control, remark: HTMLElement }} Field */

/** @type {Field[]} */
let fields = [];

/**
 * @param {KeyEntry} key
 * @param {string} value
 * @returns {Control}
 */
function controlOf(key, value) {
    if (key.isYaml || value.includes("\n")) {
        const rows = Math.min(16, (value || key.default).split("\n").length + 2);
        return make("textarea", { placeholder: key.default, spellcheck: false, rows });
    }
    const options = [...new Set(["", ...key.choices, value])].map((choice) =>
        make("option", { value: choice }, choice || `not set: ${key.default}`),
    );
    return key.choices.length > 0 ? make("select", {}, ...options) : make("input", { placeholder: key.default, spellcheck: false });
}

/**
 * @param {number} section
 * @param {KeyEntry} key
 * @param {Record<string, string>} settings
 * @param {() => unknown} edited
 * @returns {Field}
 */
function field(section, key, settings, edited) {
    const id = `key-${section}-${key.name}`;
    const given = settings[key.name] ?? "";
    const value = key.choices.find((choice) => choice.toLowerCase() === given.toLowerCase()) ?? given;
    const control = Object.assign(controlOf(key, value), { id });
    const remark = make("div", { id: `${id}-remark`, className: "remark" });
    control.value = value;
    control.setAttribute("aria-describedby", `${id}-meaning ${id}-remark`);
    control.oninput = () => {
        settings[key.name] = control.value;
        edited();
    };
    const meaning = make("div", { id: `${id}-meaning`, className: "quiet" }, key.meaning);
    return {
        section,
        key,
        control,
        remark,
        row: make("div", { className: "field" }, make("label", { htmlFor: id }, key.name), meaning, control, remark),
    };
}

/**
 * @param {KeyEntry[]} guide
 * @param {DraftSection} section
 * @param {boolean} isRegion
 * @returns {KeyEntry[]} The keys that it may have, and any others that it does have.
 */
function keysOf(guide, section, isRegion) {
    const known = guide.filter((key) => (isRegion ? key.inRegion : key.inRun));
    const others = Object.keys(section.settings).filter((name) => !known.some((key) => key.name === name));
    const meaning = "has no field of its own; empty it to leave it out";
    return [...known, ...others.map((name) => ({ name, group: "Other", meaning, default: "", choices: [], inRun: true, inRegion: true }))];
}

/**
 * @param {KeyEntry[]} guide
 * @param {Form} form Edited in place.
 * @param {(isRearranged: boolean) => unknown} edited
 */
export function showForm(guide, form, edited) {
    /** @type {(key: KeyEntry) => KeyEntry} */
    const withBase = (key) => (form.inherited[key.name] ? { ...key, default: `${form.inherited[key.name]}  # from the base` } : key);
    fields = form.sections.flatMap((section, index) =>
        keysOf(index > 0 ? guide : guide.map(withBase), section, index > 0).map((key) =>
            field(index, key, section.settings, () => edited(false)),
        ),
    );

    /** @type {(heading: (string | Node)[], members: Field[]) => HTMLElement} */
    const group = (heading, members) =>
        make("section", { className: "group" }, make("h3", {}, ...heading), ...members.map(({ row }) => row));
    const ofRun = fields.filter(({ section }) => section === 0);
    const regions = form.sections.slice(1).map((region, index) => {
        const remove = linkButton("Remove this region", () => form.sections.splice(index + 1, 1) && edited(true));
        return group(
            [`Region ${region.settings.name ?? index + 1}`, remove],
            fields.filter(({ section }) => section === index + 1),
        );
    });
    const titles = [...new Set(ofRun.map(({ key }) => key.group))];
    byId("form").replaceChildren(
        ...titles.map((title) =>
            group(
                [title],
                ofRun.filter(({ key }) => key.group === title),
            ),
        ),
        ...regions,
    );
    filterFields();
}

/**
 * @param {Remark[]} remarks
 * @returns {Remark[]} Those that belong to no field.
 */
export function showRemarks(remarks) {
    /** @type {(remark: Remark, each: Field) => boolean} */
    const belongs = (remark, each) => remark.section === each.section && remark.key === each.key.name;
    for (const each of fields) {
        const own = remarks.filter((remark) => belongs(remark, each));
        const isFaulty = own.some((remark) => remark.isFault);
        each.remark.textContent = own.map((remark) => remark.text).join("\n");
        each.remark.classList.toggle("fault", isFaulty);
        each.control.ariaInvalid = String(isFaulty);
        if (own.length > 0) {
            each.row.hidden = /** @type {HTMLElement} */ (each.row.parentElement).hidden = false;
        }
    }
    return remarks.filter((remark) => !fields.some((each) => belongs(remark, each)));
}

export const focusFirstFault = () => fields.find(({ control }) => control.ariaInvalid === "true")?.control.focus();

// The outputs always show, since choosing them is what most edits are for.
function filterFields() {
    const wanted = input("key-filter").value.trim().toLowerCase();
    for (const { key, row, control, remark } of fields) {
        const isOfInterest =
            input("all-keys").checked || control.value !== "" || key.group === "Output" || key.name === "name" || remark.textContent !== "";
        row.hidden = wanted === "" ? !isOfInterest : !`${key.name} ${key.meaning}`.toLowerCase().includes(wanted);
    }
    for (const group of byId("form").querySelectorAll("section")) {
        group.hidden = group.querySelector(".field:not([hidden])") === null;
    }
}

input("key-filter").oninput = input("all-keys").onchange = filterFields;
