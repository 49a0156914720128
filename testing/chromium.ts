import { existsSync, readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { step } from "@/bin/setup/packages.js";
import { findPrograms } from "@/lib/execution/command";

/** Playwright's own browser if it has one, and otherwise the machine's. */
export const findChromium = (): string | undefined =>
  [chromium.executablePath(), ...findPrograms("chromium"), ...findPrograms("google-chrome")].find(
    existsSync,
  );

export async function installChromium(): Promise<void> {
  if (findChromium()) return;
  const isRoot = process.getuid?.() === 0;
  if (isRoot && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"))) {
    // One broken source fails the update, and the install may work all the same.
    await step("apt-get", ["update", "-qq"]).catch(console.error);
    const packages = ["chromium", "fonts-liberation", "fonts-dejavu-core"];
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    await step("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...packages], env);
  } else {
    await step("playwright", ["install", ...(isRoot ? ["--with-deps"] : []), "chromium"]);
  }
  if (!findChromium()) throw new Error("Chromium could not be installed. Put `chromium` on PATH.");
}

/** Keeps Chromium from calling home. */
export const CHROMIUM_ARGS = ["--disable-quic", "--disable-background-networking"];
