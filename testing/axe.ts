import type { Frame, Page } from "@playwright/test";
import axe from "axe-core";

declare const window: { axe: typeof axe };

/** Once for each document, as loading axe takes longer than most of its runs. */
async function loadAxe(frame: Frame) {
  if (await frame.evaluate(() => "axe" in window)) return;
  // Sandboxed outputs have an origin of their own.
  await frame.evaluate(`${axe.source};axe.configure({allowedOrigins: ["<unsafe_all_origins>"]})`);
}

/** Of the rules with these tags, or of all that axe has. */
export async function findViolations(page: Page, tags?: string[]): Promise<string[]> {
  await Promise.all(page.frames().map(loadAxe));
  return page.evaluate(async (runOnly) => {
    const { violations } = await window.axe.run({ runOnly, resultTypes: ["violations"] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
  }, tags);
}
