import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

// The dev server gives each worker its modules one by one, so there the library comes as its few browser bundles.
const bundles = fileURLToPath(new URL("../dist/browser/", import.meta.url));
const alias = [
  { find: /^shapecode$/, replacement: `${bundles}index.js` },
  { find: /^shapecode\/(\w+)$/, replacement: `${bundles}$1.js` },
];

export default defineConfig(({ command }) => ({
  base: "./",
  resolve: { alias: command === "serve" ? alias : [] },
  server: { host: "127.0.0.1" },
  build: { outDir: "../site/playground", emptyOutDir: true },
}));
