import { expect, type Page } from "@playwright/test";
import { button } from "../support/steps";

export const checkPanel = (page: Page) => page.getByRole("region", { name: "Check my work" });

/** On a student's assignment page: checks what is chosen, or else the latest attempt. */
export async function checkWork(page: Page, summary: string) {
  const panel = checkPanel(page);
  await button(panel, "Check my work").click();
  await expect(button(panel, "Checked")).toBeVisible({ timeout: 180_000 });
  await expect(panel).toContainText(summary);
}
