import { expect, type Frame, type Page } from "@playwright/test";
import axe from "axe-core";
import { expectHydrated } from "./hydration";

declare const window: { axe: typeof axe };

/** Once for each document, as loading axe takes longer than most of its runs. */
async function loadAxe(frame: Frame) {
  if (await frame.evaluate(() => "axe" in window)) return;
  // Sandboxed outputs have an origin of their own.
  await frame.evaluate(`${axe.source};axe.configure({allowedOrigins: ["<unsafe_all_origins>"]})`);
}

async function findViolations() {
  const { violations } = await window.axe.run({
    runOnly: ["wcag2a", "wcag2aa", "wcag21aa"],
    resultTypes: ["violations"],
  });
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
}

export async function expectAccessible(page: Page) {
  await expectHydrated(page);
  await Promise.all(page.frames().map(loadAxe));
  expect(await page.evaluate(findViolations)).toEqual([]);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect(overflow).toBeLessThanOrEqual(0);
}

export async function expectAccessibleInBoth(page: Page) {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
}
