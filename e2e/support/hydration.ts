import type { BrowserContext, Page } from "@playwright/test";

/** Runs in the browser. Next adds its route announcer once React has taken over the page. */
function disableUntilHydrated() {
  const observer = new MutationObserver(() => {
    if (!document.querySelector('script[src*="/_next/"]')) return;
    const isHydrated = document.querySelector("next-route-announcer") !== null;
    document.documentElement.ariaDisabled = isHydrated ? null : "true";
    if (isHydrated) observer.disconnect();
  });
  observer.observe(document, { childList: true, subtree: true });
}

/**
 * A page's buttons do nothing until its scripts have run. Playwright waits for a control under
 * `aria-disabled`, so this holds back each click and entry, however the page was reached.
 */
export const awaitHydrationIn = (context: BrowserContext) =>
  context.addInitScript(disableUntilHydrated);

export const expectHydrated = (page: Page) =>
  page.waitForFunction(() => !document.documentElement.ariaDisabled);
