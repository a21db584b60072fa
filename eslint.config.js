import js from "@eslint/js";
import globals from "globals";

/** ESLint 9 does not count `<Name />` as a use of `Name`. */
const jsxUses = {
  create: ({ sourceCode }) => ({
    JSXOpeningElement(node) {
      let tag = node.name;
      while (tag.object) tag = tag.object;
      if (tag !== node.name || /^[A-Z]/.test(tag.name))
        sourceCode.markVariableAsUsed(tag.name, node);
    },
  }),
};

export default [
  { ignores: ["build/", "dist/", "wasm/generated/"] },
  js.configs.recommended,
  {
    files: ["**/*.{js,jsx}"],
    languageOptions: {
      globals: { ...globals.browser, ...globals.node },
      parserOptions: { ecmaFeatures: { jsx: true } },
    },
    plugins: { local: { rules: { "jsx-uses": jsxUses } } },
    rules: {
      "local/jsx-uses": "error",
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
