import js from "@eslint/js";
import globals from "globals";

export default [
    { ignores: ["**/bin/", "**/obj/", "artifacts/", "**/vendor/"] },
    js.configs.recommended,
    { languageOptions: { globals: globals.node } },
    {
        files: ["src/Stride.Node/View/page/*.js"],
        languageOptions: { globals: { ...globals.browser, L: "readonly", uPlot: "readonly" } },
        rules: {
            // Names come from users' files, and must stay text.
            "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "outerHTML" }, { property: "insertAdjacentHTML" }],
        },
    },
];
