import js from "@eslint/js";
import globals from "globals";

const message = "Users' text must stay text: build nodes with el() from dom.js.";
const parsers = ["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe", "write"];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "max-lines": ["error", 450],
      "max-lines-per-function": ["error", 70],
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-restricted-properties": ["error", ...parsers.map((property) => ({ property, message }))],
      "prefer-const": "error",
    },
  },
];
