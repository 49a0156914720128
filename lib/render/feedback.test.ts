import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  elementsOf,
  feedbackFullOf,
  feedbackOf,
  hostileMarkup,
  shownCell,
  shownNotebook,
  wordsOf,
} from "@/testing/render";
import { renderFeedback } from "./feedback";
import { renderFeedbackFile } from "./feedback-file";
import { textOf } from "./html-tree";

const question = { id: "q1", points: 0, max: 2, outcome: "Tests failed", comment: "Off by one" };

test("gives the total, or says that there is none yet", () => {
  const words = (total: number | null) => wordsOf(renderFeedback(feedbackOf({ total })));
  expect(words(0)).toContain("Total 0 / 10");
  expect(words(0.1 + 0.2)).toContain("Total 0.3 / 10");
  expect(words(7.125)).toContain("Total 7.125 / 10");
  expect(words(null)).toContain("Marking is not finished");
  expect(words(null)).not.toContain("Total");
});

test("links a mark to its cell in the right notebook, and repeats it there", () => {
  const notebooks = ["a", "b"].map((path) =>
    shownNotebook({ path, cells: [shownCell({ id: "same", source: `in_${path}` })] }),
  );
  const questions = [
    { ...question, anchor: { notebook: "b", cellId: "same" } },
    { ...question, id: "q2", points: null, outcome: "", anchor: { notebook: "b", cellId: "gone" } },
  ];
  const html = renderFeedback(feedbackOf({ notebooks, questions }));
  const href = elementsOf(html, "a")[0]?.attributes.href;
  const target = elementsOf(html).filter(({ attributes }) => `#${attributes.id}` === href);
  expect(textOf(target)).toBe("in_bq1 0 / 2Tests failedOff by one\n");
  expect(wordsOf(html)).toContain("q2– / 2Not marked yet");
});

test("puts a note beside its cell, or with the comment if the cell is gone or concealed", () => {
  const cells = [
    shownCell({ id: "answer", role: "answer", source: "a = 1\n  b = a < 2" }),
    shownCell({ id: "test", source: "check()", concealed: true }),
  ];
  const note = (cellId: string, line: number | null, text: string) => ({
    ...{ notebook: "heat.ipynb", cellId, line, text },
  });
  const notes = [
    ...[note("answer", 2, "Strict?"), note("answer", null, "Tidy"), note("answer", 9, "Past")],
    ...[note("test", 1, "Try zero"), note("gone", 1, "Why this?")],
  ];
  const html = renderFeedback(
    feedbackOf({
      notebooks: [shownNotebook({ cells })],
      questions: [{ ...question, notes }],
      notes: [note("gone", null, "In all")],
    }),
  );
  const wordsIn = (name: string) =>
    elementsOf(html)
      .filter(({ attributes }) => attributes.class?.split(" ").includes(name))
      .map(({ children }) => textOf(children).replaceAll("\n", "|"));
  expect(wordsIn("fb-margin")).toEqual(["This cellTidy|Line 2b = a < 2Strict?|Line 9Past|"]);
  expect(wordsIn("fb-noted")).toEqual(["  b = a < 2"]);
  expect(wordsIn("fb-marks")[0]).toContain(
    "Off by one|On a cell with hidden partsTry zero|On a cell that is not shownWhy this?|",
  );
  expect(wordsIn("fb-comment")).toEqual(["On a cell that is not shownIn all|"]);
});

const ACTIVE = /^(?:script|style|link|meta|base|form|input|button|object|embed|video|image|main)$/;

test("markup stays inert wherever it is put", async () => {
  const text = fc.oneof(hostileMarkup("https://example.org/x"), fc.string({ unit: "binary" }));
  await fc.assert(
    fc.property(text, (markup) => {
      const elements = elementsOf(renderFeedback(feedbackFullOf(markup)));
      const faults = elements.filter(
        ({ name, attributes: { src, href, style, id, class: classes, ...rest } }) =>
          ACTIVE.test(name) ||
          Object.keys(rest).some((key) => /^(?:on|srcset|ping|poster)/.test(key)) ||
          (name === "iframe" && rest.sandbox !== "allow-scripts") ||
          !/^data:image\//.test(src ?? "data:image/") ||
          !/^(?:https:|#marks|#cell-)/.test(href ?? "#marks") ||
          /url\(|fixed/.test(style ?? "") ||
          /taken/.test(`${id} ${classes}`),
      );
      expect(faults).toEqual([]);
      expect(elements.filter(({ name }) => name === "h1")).toHaveLength(1);
    }),
  );
});

test("the same data gives the same file, whatever was rendered in between", async () => {
  await fc.assert(
    fc.property(hostileMarkup("https://example.org/x"), async (markup) => {
      const first = await renderFeedbackFile(feedbackFullOf(`$\\a$ ${markup}`));
      renderFeedback(feedbackFullOf("$\\gdef\\a{x}$ \x1b[31m"));
      expect(await renderFeedbackFile(feedbackFullOf(`$\\a$ ${markup}`))).toBe(first);
    }),
    { numRuns: 15 },
  );
});

test("the file holds only the fonts that it needs, and refers to no other file", async () => {
  const fonts = async (comment: string) => {
    const file = await renderFeedbackFile(feedbackOf({ comment, student: "</title><b>" }));
    expect(file).not.toMatch(/@import|url\((?!data:)|<b>/);
    return Array.from(file.matchAll(/@font-face\{[^}]*?KaTeX_(\w+)/g), ([, family]) => family);
  };
  expect(await fonts("No maths")).toEqual([]);
  expect(await fonts("$x \\in \\mathbb{R}$")).toEqual(["AMS", "Main", "Math"]);
});
