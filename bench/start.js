// `npm run bench`. Plain JavaScript, as it runs before any package is installed.
import { ensurePackages, root, step } from "../bin/setup/packages.js";
import { toolEnvironment } from "../bin/setup/runtime.js";

try {
  await ensurePackages();
  const env = { ...toolEnvironment(), MARKBOOK_INSTALL_DIR: root };
  await step("tsx", ["bench/main.ts", ...process.argv.slice(2)], env, "inherit");
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
