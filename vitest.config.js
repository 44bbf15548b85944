import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    // Only a guard against hangs: no test measures time.
    testTimeout: 120_000,
  },
});
