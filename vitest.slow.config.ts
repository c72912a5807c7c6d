import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{reference,conformance,scripts}/**/*.slow.test.ts"],
    setupFiles: ["./vitest.setup.ts"],
    maxWorkers: "100%",
    maxConcurrency: 2,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
