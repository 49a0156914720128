import * as fc from "fast-check";
import { expect, test } from "vitest";
import { commentHtml } from "../comments";
import { holdsComment, withComment } from "./comment";
import { plainText } from "./html";

const THEIRS = "<div><p>From the lecturer.</p></div>";

const comments = fc
  .array(fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("\n", "</div>", "&amp;", "$&")))
  .map((parts) => commentHtml(parts.join("")));

test("any run of comments leaves the teacher's and only our last", async () => {
  await fc.assert(
    fc.property(fc.array(comments), comments, (earlier, last) => {
      const held = [...earlier, last].reduce(withComment, THEIRS);
      expect(held.startsWith(THEIRS)).toBe(true);
      expect(plainText(held).normalize()).toBe(plainText(THEIRS + last).normalize());
      expect([holdsComment(held, last), withComment(held, last)]).toEqual([true, held]);
    }),
  );
});

test("a comment of ours that a teacher has edited is theirs", () => {
  const edited = withComment("", "<p>8 of 10</p>").replace("</p>", "</p><p>Well done!</p>");
  expect(withComment(edited, "<p>8 of 10</p>")).toBe(edited);
  expect(plainText(withComment(edited, "<p>9 of 10</p>"))).toBe("8 of 10\nWell done!\n9 of 10");
});

test("the same words from a worksheet are not added again", () => {
  expect(withComment("<p>a<br />b</p>", commentHtml("a\nb"))).toBe("<p>a<br />b</p>");
});
