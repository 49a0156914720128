import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const integration = "**/*.integration.test.ts";
const exclude = ["node_modules", "dist", ".next", "e2e"];

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    // One more than the cores, as some test is nearly always waiting for a time limit or a heartbeat.
    maxWorkers: availableParallelism() + 1,
    // More kernels at once would be no quicker, and would starve other files' timed cells.
    maxConcurrency: 2,
    // fresh-file.ts keeps the files apart at a fraction of the cost.
    isolate: false,
    // No test may write to a bucket that is in use here, ask a real language model or send real mail.
    env: {
      MARKBOOK_S3_URL: "",
      MARKBOOK_AI_URL: "",
      MARKBOOK_SMTP_URL: "",
      MARKBOOK_URL: "",
      MARKBOOK_TOKEN_KEY: "",
    },
    setupFiles: ["testing/fresh-file.ts", "testing/seed-properties.ts"],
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
          globalSetup: "testing/cluster-template.ts",
          testTimeout: 300_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
