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

/** The folders of `web`, from the lowest. Each imports only from its own floor and those below. */
const FLOORS = [
  ["state"],
  ["ui"],
  ["diagram", "paper", "editor"],
  ["input", "mistakes"],
  ["table"],
  ["cases"],
  ["views"],
  ["lessons", "help"],
  ["shell"],
];

/** A selector's pattern cannot hold a slash. */
const importsOf = (pattern, message) => ({
  selector: `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration) > Literal.source[value=/${pattern.replaceAll("/", "\\u002F")}/]`,
  message,
});
const restricted = (files, ...imports) => ({
  files,
  rules: { "no-restricted-syntax": ["error", ...imports] },
});

const internals = (pattern) =>
  importsOf(pattern, "Import the library through an entry point: see `imports` in package.json.");
const pageInternals = internals("wasm/");
const floors = FLOORS.slice(0, -1).map((folders, floor) => {
  const above = FLOORS.slice(floor + 1).flat();
  return restricted(
    folders.map((folder) => `web/${folder}/**/*.{js,jsx}`),
    pageInternals,
    importsOf(`^(\\.\\./)+(${above.join("|")})/`, "That folder of `web` stands on a higher floor."),
  );
});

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
  restricted(["web/**/*.{js,jsx}"], pageInternals),
  ...floors,
  restricted(["wasm/cli/**/*.js"], internals("\\.\\./lib/")),
];
