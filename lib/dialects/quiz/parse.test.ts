import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { writeNotebook } from "@/lib/notebook/file";
import { readQuiz, writeQuiz } from "@/lib/notebook/quiz";
import { asking, EXAMPLE_QUIZ, quizText, quizWith } from "@/testing/quiz";
import { describeProblem, isBlocking } from "../problems";
import { inspectSource, readSource, releaseSource } from "../source";
import { quiz } from ".";
import { parseQuiz } from "./parse";
import { wordingsOf } from "./wording";
import { unquoted, writeQuizText } from "./write";

const read = (...lines: string[]) => parseQuiz(quizText(lines.join("\n")));
const choicesOf = (...lines: string[]) =>
  read("### Q", ...lines).questions[0]?.choices.map(
    ({ text, ticked }) => (ticked ? "*" : "") + text,
  );
const linesOf = (text: string, severity: string) =>
  parseQuiz(text).problems.flatMap((problem) =>
    problem.severity === severity ? problem.line : [],
  );
const sourceOf = (files: Record<string, string | Uint8Array>, reading = {}) =>
  readSource(
    Object.entries(files).map(([path, text]) => ({ path, bytes: Buffer.from(text) })),
    reading,
  );

it("reads the example, with no problem", () => {
  const source = sourceOf(EXAMPLE_QUIZ);
  const { questions, problems } = inspectSource(source, []);
  expect(problems).toEqual([]);
  expect(questions.map(({ id, kind, max }) => `${id} ${kind} ${max}`).join()).toBe(
    "Q1 auto 1,Q2 auto 2,Q3 manual 3,Q4 auto 1,Q5 auto 1,Q6 auto 2",
  );
  expect(questions[2]?.guide?.modelAnswer?.source).toMatch(/^The Moon pulls/);
  const release = releaseSource(source, "tides");
  expect(release.map(({ path }) => path)).toEqual(["tides.md", "gauge.svg"]);
  expect(Buffer.from(release[0]?.bytes ?? []).toString()).not.toMatch(/\[x\]|The Moon/);
});

describe("the title", () => {
  const body = `## P\n${asking("Q", "*a")}`;
  it.each([
    ["# One\n# Two", "Two", ""],
    [
      '---\ntitle: "Front"\nsubtitle: no\nauthor: me\n## comment\n---\nRead me.',
      "Front",
      "Read me.",
    ],
    ["title: Bare\nauthor: me\n---", "Bare", ""],
    ["---\n# In the header\n---", "In the header", ""],
    ["# T\nRead me.\n\n---", "T", "Read me."],
  ])("of %j", (top, title, text) => {
    expect(parseQuiz(`${top}\n${body}`)).toMatchObject({ title, text, problems: [] });
  });

  it("is not taken from a question", () => {
    const { title, questions } = read("### Q", "What does title: Dune set?", "- [t]");
    expect([title, questions[0]?.text]).toEqual(["Quiz", "What does title: Dune set?"]);
  });
});

it("keeps every part around a horizontal rule", () => {
  const { questions, problems } = read(
    asking("A", "*a", "b"),
    "---",
    "## Two",
    "Said.",
    "",
    "***",
    asking("B"),
  );
  expect(problems).toEqual([]);
  expect(questions.map(({ part, choices }) => [part, choices.length])).toEqual([
    [{ title: "Part", text: "" }, 2],
    [{ title: "Two", text: "Said." }, 0],
  ]);
});

it.each(["```", "~~~", "````"])("sees no marker inside %s", (fence) => {
  const code = [`${fence}md`, "# T", "## P", "### Q", "- [x] no", "---", "``", fence].join("\n");
  expect(read("### Q", code, "- [x] yes")).toMatchObject({
    ...{ title: "Quiz", problems: [] },
    questions: [{ text: code, choices: [{ text: "yes" }] }],
  });
});

it.each([
  ["a capital X", ["- [X] a", "- [ ] b"], ["*a", "b"]],
  ["links", ["- [x](u)", "- [docs](u)", "- [x] a", "- [t](u)"], ["*a"]],
  ["a choice that is a link", ["- [x] [a](u)", "- [ ] (b)"], ["*[a](u)", "(b)"]],
  ["any other mark", ["- [x] a", "- [?] b", "- [] c"], ["*a", "b", "c"]],
  [
    "continuations",
    ["- [x] a", "  more", "lazy", "- [ ] b", "", "  again"],
    ["*a\n  more\nlazy", "b\n\nagain"],
  ],
  [
    "code",
    ["- [x] ```py", "  - [ ] a", "  ```", "- [ ]", "", "```", "b", "```"],
    ["*```py\n- [ ] a\n```", "```\nb\n```"],
  ],
  ["an explanation", ["- [ ] a", "- [x] b", "", "It is b."], ["a", "*b"]],
  [
    "comments",
    ["- [x] a <!-- right -->", "<!-- so", "-->", "- [ ] `<!-- b -->`"],
    ["*a", "`<!-- b -->`"],
  ],
  [
    "comments beside code, inside a line and over two",
    ["- [x] `a` <!-- right -->", "- [ ] b <!-- no --> c <!-- no -->", "- [ ] d <!-- not", "it -->"],
    ["*`a`", "b c", "d"],
  ],
  ["twins", ["- [ ] a", "- [x] a", "- [ ] a"], ["*a"]],
  ["choices after [t]", ["- [t]", "- [x] a"], []],
])("reads %s", (_, lines, choices) => {
  expect(choicesOf(...lines)).toEqual(choices);
});

it("lists every error at once, each with its line", () => {
  const lines = ["### Early", "- [t]", "## Empty", "## P", "### None", "### No key", "- [ ] a"];
  const more = ["### Mixed (1-2 pts)", "- [x] a", "- [t]", "### Minus (-1 pts)", "- [t]", "```"];
  expect(linesOf([...lines, ...more].join("\n"), "error")).toEqual([1, 1, 3, 5, 6, 8, 10, 11, 13]);
  expect(
    inspectSource(sourceOf({ "q.md": quizText(asking("Q", "a")) }), []).problems.map(
      describeProblem,
    ),
  ).toEqual(["q.md, line 3: This question has no right choice. Mark one with “- [x]”."]);
});

it("warns of what is probably a slip, and shows no tick of it", () => {
  const text = quizText("### Q\n* [x] star\n###R\n- [x] a\n- [ x] b\n\nBecause.");
  expect(linesOf(text, "warning")).toEqual([4, 5, 7, 9]);
  expect(parseQuiz(text).questions[0]?.text).toBe("* [ ] star\n###R");
});

it("takes points from a heading, and puts them back", () => {
  const source = quizWith(asking("f(x)? (2.5 pts)", "*a"), asking("Why (really)?"));
  const { questions } = quiz.inspect(source);
  const changed = questions.reduce(
    (each, one) => quiz.withPoints?.(each, one, one.max + 1) ?? each,
    source,
  );
  expect(
    parseQuiz(writeQuiz(changed)).questions.map(({ title, points }) => [title, points]),
  ).toEqual([
    ["f(x)?", 3.5],
    ["Why (really)?", 2],
  ]);
});

it("releases the same bytes whatever the key, the notes and the order of the choices", () => {
  const [first, second] = [
    quizWith(asking("Q", "*b", "a", "c"), `${asking("R")} model`),
    quizWith(`${asking("Q", "c", "*a", "*b")}\n\nSee above.`, asking("R")),
  ].map((source) => writeNotebook(quiz.release(source, "")));
  expect(first).toEqual(second);
});

describe("a source", () => {
  const text = quizText(`${asking("Café ![](a.png) ![](b.png)", "*é")}`);
  const paths = (files: { path: string }[]) => files.map(({ path }) => path);

  it("keeps back a picture whose name is part of a shown one's", () => {
    const shown = ["figs/tide.png", "my plot.png", "ref.png", "tag.png", "unsolved.png"];
    const links = [
      "![](./figs/tide.png) ![](my%20plot.png) ![][r] <img src='tag.png'> ![](unsolved.png)",
      "[r]: ref.png",
    ];
    const names = [...shown, "solved.png", "tide.png", "plot.png"];
    const { support } = sourceOf({
      "q.md": quizText(asking(`Q\n${links.join("\n\n")}`, "*a")),
      ...Object.fromEntries(names.map((name) => [name, name])),
    });
    expect(paths(support).sort()).toEqual(shown);
  });

  it("is a quiz only with no notebook, and gives out nothing but its pictures", () => {
    const files = {
      "q.md": text,
      "README.md": "Hello",
      "a.png": "a",
      "key.png": "",
      "q.bak": text,
    };
    const source = sourceOf(files);
    expect([paths(source.notebooks), paths(source.support)]).toEqual([["q.md"], ["a.png"]]);
    expect(source.problems).toMatchObject([{ line: 3, message: expect.stringContaining("b.png") }]);
    expect(paths(sourceOf({ ...files, "n.ipynb": '{"cells": []}' }).notebooks)).toEqual([
      "n.ipynb",
    ]);
    for (const other of [
      sourceOf({ ...files, "n.ipynb": "{" }),
      sourceOf(files, { byFormat: true }),
    ]) {
      expect(other.notebooks).toEqual([]);
    }
    expect(sourceOf({ "README.md": "Hello" }).problems[0]?.message).toMatch(/no notebook/);
    expect(sourceOf({ "a.md": text, "b.md": text }).problems[0]?.message).toMatch(/a.md, b.md/);
  });

  it("reads the same however it was saved", () => {
    const saved = [
      `\uFEFF${text}`,
      text.replaceAll("\n", "\r\n"),
      Buffer.from(`\uFEFF${text}`, "utf16le"),
      text.replace("### ", "###\u00a0").replace("- [", "-\u00a0["),
    ];
    for (const bytes of saved)
      expect(sourceOf({ "q.md": bytes })).toEqual(sourceOf({ "q.md": text }));
  });

  it("says where it had to guess at a code page", () => {
    const { notebooks, problems } = sourceOf({ "q.md": Buffer.from(text, "latin1") });
    expect(notebooks).toEqual(sourceOf({ "q.md": text }).notebooks);
    expect(problems[0]).toMatchObject({
      line: 3,
      message: expect.stringContaining("not in UTF-8"),
    });
  });

  it("is refused beyond its limits", () => {
    const many = Array.from({ length: 301 }, (_, at) => asking(`Q${at}`));
    expect(quiz.inspect(quizWith(...many)).problems).toMatchObject([{ line: 903 }]);
    expect(() => readQuiz("### Q\n".repeat(2001), "q.md")).toThrow("more than 2,000 parts");
  });
});

/** Lines that a parser could take for something that they are not. */
const awkwardText = fc
  .array(
    fc.constantFrom(
      ...["", "word", "  two words", "# T", "## P", "### Q", "### R (2 pts)", "---", "title: T"],
      ...["- [x] a", "- [ ] b", "- [X] c", "- [ ]", "- [t]", "- [l](u)", "- d", "  - [x] e"],
      ...["```", "  ```", "~~~", "- [ ] ```py", "> q", ">", "<!-- c -->", "<!--", "-->", "\u2028"],
    ),
    { maxLength: 14 },
  )
  .map((lines) => lines.join("\n"));

it("gives any text back, and reads its own writing as it read the source", async () => {
  await fc.assert(
    fc.asyncProperty(awkwardText, awkwardText, async (first, second) => {
      const text = quizText(`### Q\n${first}\n- [x] right\n${second}`);
      expect(writeQuiz(readQuiz(text, "q.md"))).toBe(text);
      const parsed = parseQuiz(text);
      if (parsed.problems.some(isBlocking)) return;
      const again = parseQuiz(writeQuizText(parsed));
      expect(wordingsOf(again.questions)).toEqual(wordingsOf(parsed.questions));
    }),
    { numRuns: 1000 },
  );
});

it("keeps whatever a student writes inside their answer", async () => {
  const parsed = parseQuiz(quizText(asking("A"), asking("B")));
  await fc.assert(
    fc.asyncProperty(awkwardText, async (written) => {
      const questions = parsed.questions.map((question) => ({ ...question, written }));
      const again = parseQuiz(writeQuizText({ ...parsed, questions })).questions;
      expect(again.map((each) => unquoted(each.written).trimEnd())).toEqual([
        written.trimEnd(),
        written.trimEnd(),
      ]);
    }),
  );
});
