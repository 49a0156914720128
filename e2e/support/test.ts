import { test as base, expect } from "@playwright/test";
import { awaitHydrationIn } from "./hydration";

/** Every test also fails if the page throws, or asks for anything outside the app's prefix. */
export const test = base.extend({
  async context({ context, browser }, use) {
    await awaitHydrationIn(context);
    await use(context);
    // Left open, other people's pages would go on polling beside every later journey.
    for (const other of browser.contexts()) if (other !== context) await other.close();
  },
  async page({ page, baseURL }, use) {
    const faults: string[] = [];
    const home = baseURL?.replace(/\/$/, "") ?? "";
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      const url = request.url();
      if (url.startsWith("http") && !url.startsWith(home)) faults.push(`Asked for ${url}`);
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});
