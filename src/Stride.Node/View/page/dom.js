// Finding and making elements. Text only ever goes in as text.

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [kind]
 * @returns {T}
 */
export function byId(id, kind) {
    const element = document.getElementById(id);
    if (!(element instanceof (kind ?? HTMLElement))) {
        throw new Error(`The page lacks #${id}.`);
    }
    return /** @type {T} */ (element);
}

/**
 * @param {string} id
 * @returns {HTMLInputElement}
 */
export const input = (id) => byId(id, HTMLInputElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
}

/**
 * @param {string} text
 * @param {() => unknown} action
 * @returns {HTMLButtonElement}
 */
export const linkButton = (text, action) => make("button", { className: "link", type: "button", onclick: action }, text);

/**
 * @param {string} id
 * @param {(event: SubmitEvent) => unknown} action
 */
export function onSubmit(id, action) {
    byId(id).addEventListener("submit", (event) => {
        event.preventDefault();
        action(event);
    });
}

/** @param {string | null} text Null takes the message away. */
export function showFault(text) {
    byId("fault").hidden = text === null;
    byId("fault-text").textContent = text;
}

/** @param {"map" | "launcher"} view */
export function showView(view) {
    byId("map-view").hidden = view !== "map";
    byId("launcher").hidden = view !== "launcher";
    byId("show-map").ariaPressed = String(view === "map");
    byId("show-launcher").ariaPressed = String(view === "launcher");
}
