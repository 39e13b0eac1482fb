// Talking to stride. Addresses are relative, so each carries the token that the page's own has.

/** The server's reason for not doing something. */
export class Refusal extends Error {
    /**
     * @param {number} status
     * @param {string} message
     */
    constructor(status, message) {
        super(message);
        /** Something else was opened while this was asked. */
        this.isStale = status === 410;
        this.needsConsent = status === 409;
    }
}

/**
 * @param {string} route
 * @param {object} [body] Makes it a POST.
 * @returns {Promise<Response>}
 */
export async function send(route, body) {
    const response = await fetch(`api/${route}`, body && { method: "POST", body: JSON.stringify(body) });
    if (!response.ok) {
        throw new Refusal(response.status, await response.json().catch(() => `stride answered ${response.status}.`));
    }
    return response;
}

/**
 * @template Answer
 * @param {string} route
 * @param {object} [body]
 * @returns {Promise<Answer>}
 */
export const ask = async (route, body) => (await send(route, body)).json();

/**
 * Orders something that may replace a file, and puts the server's question to the user if so.
 * @template Answer
 * @param {string} route
 * @param {object} body
 * @returns {Promise<Answer | null>} Null if the user declines.
 */
export async function askWithConsent(route, body) {
    try {
        return await ask(route, body);
    } catch (failure) {
        if (!(failure instanceof Refusal && failure.needsConsent)) {
            throw failure;
        }
        return confirm(failure.message) ? ask(route, { ...body, mayReplace: true }) : null;
    }
}
