import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findPrograms } from "@/lib/execution/command";

/** Playwright's own browser if it has one, and otherwise the machine's. */
export const findChromium = (): string | undefined =>
  [chromium.executablePath(), ...findPrograms("chromium"), ...findPrograms("google-chrome")].find(
    existsSync,
  );

/** Keeps Chromium from calling home. */
export const CHROMIUM_ARGS = ["--disable-quic", "--disable-background-networking"];
