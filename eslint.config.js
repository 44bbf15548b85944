import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A folder of src/ may import from its own line and from earlier ones. */
const layers = [
  ["core"],
  ["wasm"],
  ["info"],
  ["shaping", "modem", "ldpc", "fec", "sync"],
  ["permutation", "lattice", "quantize"],
  ["link"],
  ["sim"],
  ["cli"],
];
const inSource = (folder) => `./src/${folder}`;
const zones = layers.map((layer, line) => ({
  target: layer.map(inSource),
  from: [...layers.slice(line + 1).flat(), "index.ts", "../bench", "../examples"].map(inSource),
  message: "Imports point to the same layer or an earlier one (docs/architecture.md).",
}));

/** TypeScript's parser refuses decorators on functions, so they are hidden from it, keeping every position. */
const assemblyScript = {
  preprocess: (text) => [text.replaceAll(/^@inline$/gm, "//     ")],
  postprocess: ([messages]) => messages,
};

export default defineConfig(
  globalIgnores(["dist", "site", "src/wasm/binaries/*.js"]),
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["test/browser/**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["assembly/**/*.ts"], extends: [tseslint.configs.recommended], processor: assemblyScript },
  {
    files: ["{src,bench,examples,playground}/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    files: ["src/**/*.ts"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { zones }],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/{sim,cli}/**"],
    rules: { "import-x/no-nodejs-modules": "error", "no-restricted-globals": ["error", "process", "Buffer"] },
  },
);
