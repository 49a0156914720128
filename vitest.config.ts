import { defineConfig } from "vitest/config";

const integration = "**/*.integration.test.ts";
const exclude = ["node_modules", "dist", ".next", "e2e"];

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    // The default leaves a core idle, and these tests mostly wait for other processes.
    maxWorkers: "100%",
    // No test may write to a bucket that is in use here.
    env: { MARKBOOK_S3_URL: "" },
    setupFiles: ["testing/seed-properties.ts"],
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["**/*.test.ts"],
          exclude: [...exclude, integration],
          testTimeout: 30_000,
        },
      },
      {
        extends: true,
        test: {
          name: "integration",
          include: [integration],
          exclude,
          testTimeout: 300_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
