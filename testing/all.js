// `npm test`. Plain JavaScript, as it runs before any package is installed.
import { ensurePackages, step } from "../bin/setup/packages.js";
import { toolEnvironment } from "../bin/setup/runtime.js";
import { installDebianPackages } from "./debian.js";

try {
  await Promise.all([ensurePackages(), installDebianPackages()]);
  await step("tsx", ["testing/checks.ts"], toolEnvironment(), "inherit");
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
