import { existsSync } from "node:fs";
import { findPrograms, runCommand } from "@/lib/execution/command";
import { listInstalledKernels } from "@/lib/execution/installed-kernels";
import { R_PACKAGES } from "./debian.js";

const INSTALL = `apt-get install -y --no-install-recommends ${R_PACKAGES.join(" ")}`;
const FIND_TESTTHAT = 'invisible(find.package("testthat"))';

async function hasR(): Promise<boolean> {
  const { kernels } = await listInstalledKernels();
  if (!kernels.some(({ name }) => name === "ir") || !findPrograms("Rscript")[0]) return false;
  return (await runCommand(["Rscript", "-e", FIND_TESTTHAT])).succeeded;
}

/** Installs R's Jupyter kernel and testthat, as root on Debian and its kin. */
export async function ensureR(): Promise<void> {
  if (await hasR()) return;
  let said = "";
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    await runCommand(["apt-get", "update", "-qq"], env);
    // Another test file may be installing the same.
    const install = [...INSTALL.split(" "), "-o", "DPkg::Lock::Timeout=500"];
    said = (await runCommand(install, env)).stderr;
    if (await hasR()) return;
  }
  throw new Error(`The tests need R's Jupyter kernel and testthat. Run: sudo ${INSTALL}\n${said}`);
}
