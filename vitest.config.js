import { defineConfig } from "vitest/config";

const project = (name, include, exclude = []) => ({ extends: true, test: { name, include, exclude } });

export default defineConfig({
  resolve: { alias: { "#host": "/src/sim/node/host.ts" } },
  test: {
    // Only a guard against hangs: no test measures time.
    testTimeout: 120_000,
    // Loading the source anew for each file would take longer than most of the tests.
    isolate: false,
    maxWorkers: "100%",
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      project("unit", ["test/**/*.test.js"], ["test/{cluster,package,browser}/**"]),
      // Needs redis-server.
      project("cluster", ["test/cluster/*.test.js"]),
      // Needs the npm registry.
      project("package", ["test/package/*.test.js"]),
      // Needs Chromium, on the PATH or named by CHROMIUM.
      project("browser", ["test/browser/*.test.js"]),
    ],
  },
});
