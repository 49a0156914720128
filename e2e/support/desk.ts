import { expect, type Page } from "@playwright/test";

/** One marker at the Grading tab, who never touches the mouse. */
export function deskOf(page: Page) {
  const notebook = page.getByRole("region", { name: "Notebook" });
  return {
    page,
    notebook,
    status: page.getByRole("status", { name: "Saving" }),
    points: (question: string) => page.getByLabel(`Points for ${question}`, { exact: true }),
    comment: (question: string) => page.getByLabel(`Comment on ${question}`, { exact: true }),
    type: (text: string) => page.keyboard.type(text),
    async press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** The student's work is on the screen, so the keys will mark it. */
    async expectAt(student: string) {
      await expect(page.getByRole("heading", { name: `Grading ${student}` })).toBeAttached();
      await expect(notebook.locator(".nb-cell").last()).toBeVisible();
    },
  };
}
