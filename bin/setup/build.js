import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { root, step } from "./packages.js";
import { toolEnvironment } from "./runtime.js";

const COMMON = ["lib", "db", "bin/setup", "package-lock.json", "tsconfig.json"];

/** @param {string} folder */
async function buildCli(folder) {
  const { build } = await import("esbuild");
  await build({
    absWorkingDir: root,
    entryPoints: { main: "cli/main.ts", web: "cli/web-process.ts" },
    outdir: folder,
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    target: "node24",
    external: ["pg-native"],
    // Bundled CommonJS packages still call require for Node's own modules.
    banner: {
      js: 'import { createRequire as requireFor } from "node:module"; const require = requireFor(import.meta.url);',
    },
  });
}

/**
 * Next makes up a build id and a salt for its actions' ids. Both are fixed here, so that a page from
 * one machine's build works with another's. `serve` replaces the salt's other use, as a key.
 * @param {string} folder
 * @param {string} sources
 */
async function buildWeb(folder, sources) {
  console.error("Building the web app…");
  await step("next", ["build"], {
    ...toolEnvironment(),
    NODE_ENV: "production",
    MARKBOOK_BUILD_ID: sources.slice(0, 20),
    NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: Buffer.alloc(32).toString("base64"),
  });
  const options = { recursive: true, verbatimSymlinks: true };
  for (const part of ["server.js", "package.json", ".next", "node_modules"]) {
    fs.cpSync(join(root, ".next", "standalone", part), join(folder, part), options);
  }
  fs.cpSync(join(root, ".next", "static"), join(folder, ".next", "static"), options);
}

const TARGETS = {
  cli: { build: buildCli, inputs: [...COMMON, "cli"] },
  web: { build: buildWeb, inputs: [...COMMON, "app", "components", "next.config.ts"] },
};

/** @param {string[]} inputs */
function fingerprint(inputs) {
  const hash = createHash("sha256");
  /** @param {string} path */
  function add(path) {
    const full = join(root, path);
    if (fs.statSync(full).isDirectory()) {
      for (const name of fs.readdirSync(full).sort()) add(join(path, name));
    } else if (!path.endsWith(".test.ts")) {
      hash.update(path).update(fs.readFileSync(full));
    }
  }
  inputs.forEach(add);
  return hash.digest("hex");
}

/**
 * Builds into dist/ unless what is there was built from the same sources.
 * @param {keyof typeof TARGETS} name
 */
export async function ensureBuilt(name) {
  const { build, inputs } = TARGETS[name];
  const folder = join(root, "dist", name);
  const stamp = join(folder, "built-from");
  const sources = fingerprint(inputs);
  const isCurrent = () => fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === sources;
  if (isCurrent()) return;
  fs.mkdirSync(folder, { recursive: true });
  const { default: lockfile } = await import("proper-lockfile");
  const retries = { retries: 3000, factor: 1, minTimeout: 200 };
  // Resolving the path would fail while whoever holds the lock has removed the folder.
  const unlock = await lockfile.lock(folder, { retries, stale: 30_000, realpath: false });
  try {
    if (isCurrent()) return;
    fs.rmSync(folder, { recursive: true, force: true });
    await build(folder, sources);
    fs.writeFileSync(stamp, sources);
  } finally {
    await unlock();
  }
}
