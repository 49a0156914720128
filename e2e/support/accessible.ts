import { expect, type Page } from "@playwright/test";
import { findViolations } from "@/testing/axe";
import { expectHydrated } from "./hydration";

export async function expectAccessible(page: Page) {
  await expectHydrated(page);
  expect(await findViolations(page, ["wcag2a", "wcag2aa", "wcag21aa"])).toEqual([]);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect(overflow).toBeLessThanOrEqual(0);
}

export async function expectAccessibleInBoth(page: Page) {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
}
