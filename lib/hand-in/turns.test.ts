import { expect, test } from "vitest";
import { inOrder } from "./turns";

test("work waits for earlier work with its key, even if that fails, and for no other", async () => {
  const slow = Promise.withResolvers<void>();
  const done: string[] = [];
  const first = inOrder("ada", () => slow.promise).catch(() => {});
  const second = inOrder("ada", async () => done.push("ada"));
  await inOrder("bo", async () => done.push("bo"));
  expect(done).toEqual(["bo"]);
  slow.reject(new Error("Unreadable."));
  await Promise.all([first, second]);
  expect(done).toEqual(["bo", "ada"]);
});
