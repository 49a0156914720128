// Plain JavaScript, as it runs while the npm packages are being installed.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { step } from "../bin/setup/packages.js";

/** The headless shell is Chromium without its windows, and takes about half the processor time. */
export const BROWSERS = ["chromium-headless-shell", "chromium", "google-chrome"];
export const R_PACKAGES = ["r-cran-irkernel", "r-cran-testthat"];

const NEEDS = [
  { anyOf: ["bwrap"], packages: ["bubblewrap"] },
  {
    anyOf: BROWSERS,
    packages: ["chromium-headless-shell", "fonts-liberation", "fonts-dejavu-core"],
  },
  { anyOf: ["Rscript"], packages: R_PACKAGES },
];

/** @param {string} program */
const isOnPath = (program) =>
  (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, program)));

const isDebian = () =>
  existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));

/** As root on Debian, installs what is missing in one go. checks.ts deals with whatever still is. */
export async function installDebianPackages() {
  const missing = NEEDS.flatMap(({ anyOf, packages }) => (anyOf.some(isOnPath) ? [] : packages));
  if (missing.length === 0 || process.getuid?.() !== 0 || !isDebian()) return;
  console.error(`Installing ${missing.join(", ")}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  /** @param {string[]} args */
  const apt = (...args) =>
    step("apt-get", args, env, ["ignore", "ignore", 2]).catch(({ message }) =>
      console.error(message),
    );
  // One broken source fails the update, and the install may work all the same.
  await apt("update");
  await apt("install", "-y", "--no-install-recommends", ...missing);
}
