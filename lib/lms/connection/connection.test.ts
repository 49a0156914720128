import * as fc from "fast-check";
import { expect, test } from "vitest";
import { LmsError } from "@/lib/integrations/lms/error";
import { concealedError } from "./conceal";
import { seal, unseal } from "./seal";
import { siteAddressSchema } from "./site-address";

test.each([
  [" Moodle.Example.edu ", "https://moodle.example.edu"],
  ["https://example.edu:443//learn/moodle/?lang=de#top", "https://example.edu/learn/moodle"],
  ["https://example.edu/moodle/course/view.php?id=7", "https://example.edu/moodle"],
  ["https://canvas.example.edu/courses/12/assignments", "https://canvas.example.edu"],
  ["https://example.edu/courses/moodle", "https://example.edu/courses/moodle"],
  ["https://example.edu/my/", "https://example.edu"],
  ["https://example.edu/mymoodle", "https://example.edu/mymoodle"],
  ["http://127.0.0.1:8080/", "http://127.0.0.1:8080"],
  ["http://[::1]:8080", "http://[::1]:8080"],
])("the address %s is %s", (typed, root) => {
  expect(siteAddressSchema.parse(typed)).toBe(root);
  expect(siteAddressSchema.parse(root)).toBe(root);
});

test.each([
  ["http://moodle.example.edu", "Use https"],
  ["http://127.0.0.1.example.edu", "Use https"],
  ["ftp://localhost", "Use https"],
  ["https://tess:secret@example.edu", "name and password"],
  ["", "Give an address"],
  ["our moodle", "Give an address"],
])("the address %s is refused", (typed, why) => {
  expect(siteAddressSchema.safeParse(typed).error?.issues[0]?.message).toContain(why);
});

test("a token opens only whole, with its key, for its course and its site", async () => {
  const binding = { courseId: "c1", siteUrl: "https://a.example.edu" };
  const property = fc.property(fc.string({ minLength: 8 }), (token) => {
    const sealed = seal(token, "key", binding);
    expect(unseal(sealed, "key", binding)).toBe(token);
    expect(seal(token, "key", binding)).not.toBe(sealed);
    expect([
      unseal(sealed, "other", binding),
      unseal(sealed, "key", { ...binding, courseId: "c2" }),
      unseal(sealed, "key", { ...binding, siteUrl: "https://b.example.edu" }),
      unseal(sealed.slice(0, -6), "key", binding),
      unseal(sealed.replace(".", ".AAAA"), "key", binding),
    ]).toEqual(Array(5).fill(undefined));
  });
  await fc.assert(property, { seed: 6, numRuns: 25 });
});

test("an error keeps its kind, and loses the token and its cause", () => {
  const told = concealedError(new LmsError("unavailable", "No 1~a/b or 1~a%2Fb"), "1~a/b");
  expect(told).toMatchObject({ fault: "unavailable", message: "No [hidden] or [hidden]" });
  const ours = concealedError(new Error("Failed", { cause: new Error("at 1~a/b") }), "1~a/b");
  expect([ours.message, ours.cause]).toEqual([expect.stringContaining("at [hidden]"), undefined]);
});
