import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { step } from "@/bin/setup/packages.js";
import { findPrograms } from "@/lib/execution/command";
import { BROWSERS } from "./debian.js";

/** Playwright's own browser if it has one, and otherwise the machine's. */
export const findChromium = (): string | undefined =>
  [chromium.executablePath(), ...BROWSERS.flatMap(findPrograms)].find(existsSync);

export async function installChromium(): Promise<void> {
  if (findChromium()) return;
  const isRoot = process.getuid?.() === 0;
  await step("playwright", ["install", ...(isRoot ? ["--with-deps"] : []), "chromium"]);
  if (!findChromium()) throw new Error("Chromium could not be installed. Put `chromium` on PATH.");
}

/** Keeps Chromium from calling home, and from imitating a graphics card. */
export const CHROMIUM_ARGS = ["--disable-quic", "--disable-background-networking", "--disable-gpu"];
