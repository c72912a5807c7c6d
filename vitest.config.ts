import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{reference,conformance,scripts}/**/*.test.ts"],
    exclude: ["**/*.browser.test.ts", "**/*.slow.test.ts", "**/node_modules/**"],
    maxWorkers: "100%",
    setupFiles: ["./vitest.setup.ts"],
    // Only a guard against hangs: speed is measured by the benchmarks.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
