import js from "@eslint/js";
import {defineConfig} from "eslint/config";
import ts from "typescript-eslint";

/** The folders of `lib`, from the top down. Each may import only from those before it. */
const LAYERS = [
  "validation",
  "series",
  "readers",
  "profiles",
  "components",
  "solvers",
  "simulation",
  "control",
  "scenario",
  "analysis",
  "advice",
  "plot",
  "studies"
];

const portable = {regex: "^node:|^[.].*/(loaders|cli|src)/", message: "lib runs in browsers too."};
const restrict = (files, ...patterns) => ({
  files,
  rules: {"no-restricted-imports": ["error", {patterns: [portable, ...patterns]}]}
});

export default defineConfig(
  {ignores: ["build", "dist", ".cache", "src/lib", "src/.observablehq", "test/release/v1"]},
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: {parserOptions: {projectService: true}},
    rules: {
      "@typescript-eslint/explicit-function-return-type": [
        "error",
        {allowExpressions: true, allowConciseArrowFunctionExpressionsStartingWithVoid: true}
      ],
      "@typescript-eslint/no-unused-vars": ["error", {ignoreRestSiblings: true}]
    }
  },
  {
    files: ["**/*.js"],
    languageOptions: {
      globals: Object.fromEntries(
        [
          "process",
          "console",
          "URL",
          "URLSearchParams",
          "Buffer",
          "TextEncoder",
          "TextDecoder",
          "structuredClone",
          "setTimeout",
          "AbortController",
          "fetch",
          "document",
          "window"
        ].map((name) => [name, "readonly"])
      )
    }
  },
  {files: ["lib/**"], rules: {"no-restricted-globals": ["error", "window", "document", "process", "Buffer"]}},
  restrict(["lib/**"]),
  LAYERS.slice(0, -1).map((layer, index) =>
    restrict([`lib/${layer}/**`], {
      regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join("|")})/`,
      message: `lib/${layer} may import only from the folders above it (docs/architecture.md).`
    })
  ),
  restrict(["lib/studies/*/**"], {regex: "^\\.\\./[^.]+/", message: "A study does not import from another."})
);
