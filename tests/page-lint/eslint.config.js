import js from "@eslint/js";

const markupSinks = ["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe"];

export default [
  js.configs.recommended,
  {
    rules: {
      // TypeScript checks the names, and knows those of the browser.
      "no-undef": "off",
      "eqeqeq": "error",
      "max-len": ["error", 100],
      "no-eval": "error",
      "no-restricted-properties": ["error", ...markupSinks.map((property) => (
        {property, message: "Words reach the page only as text."}))],
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      "quotes": ["error", "double"],
      "semi": "error",
    },
  },
];
