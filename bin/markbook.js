#!/usr/bin/env node
// Runs on the machine's own Node, before any package is installed, so it is plain JavaScript.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureBuilt } from "./setup/build.js";
import { ensurePackages, root } from "./setup/packages.js";
import { handOver, isRecentNode } from "./setup/runtime.js";

const args = process.argv.slice(2);
try {
  await ensurePackages();
  await ensureBuilt("cli");
  if (args[0] === "serve" && !args.includes("--help")) await ensureBuilt("web");
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}

process.env.MARKBOOK_INSTALL_DIR = root;
const program = join(root, "dist", "cli", "main.js");
// Compiling the bundle would be much of a short command's time.
const compiled = join(root, "dist", "cli", "compiled");
if (isRecentNode) {
  (await import("node:module")).enableCompileCache(compiled);
  await import(pathToFileURL(program).href);
} else {
  process.env.NODE_COMPILE_CACHE ??= compiled;
  handOver(program, args);
}
