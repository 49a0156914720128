import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readQuiz } from "@/lib/notebook/quiz";
import type { Notebook } from "@/lib/notebook/types";
import { renderCell } from "@/lib/render/cell";
import { asking, quizText, quizWith } from "@/testing/quiz";
import { identifyQuestions, type Question } from "../questions";
import { showCells } from "../shown";
import { quiz } from ".";

const NO_RUN = { cells: [], log: "", durationMs: 0 };

function pointsOf(source: Notebook, handedIn: Notebook, allOrNothing = true) {
  const rebuilt = quiz.rebuild(source, handedIn);
  return quiz
    .inspect(source)
    .questions.map((question) => quiz.score(question, rebuilt, NO_RUN, { allOrNothing }).points);
}

/** The last version's questions, each version having inherited from those before it. */
function lineage(...sources: Notebook[]): string[] {
  const versions: Question[][] = [];
  for (const source of sources) {
    const read = quiz.inspect(source).questions.map((each) => ({ ...each, notebook: "quiz.md" }));
    versions.unshift(identifyQuestions(read, versions[0] ?? [], versions.slice(1).flat()));
  }
  return versions[0]?.map(({ id }) => id) ?? [];
}

describe("several right choices", () => {
  const ticking = (ticks: string) =>
    [..."abcde"].map((each) => (ticks.includes(each) ? `*${each}` : each));
  const score = (key: string, ticks: string, exact: boolean) =>
    pointsOf(
      quizWith(asking("Q (2 pts)", ...ticking(key))),
      quizWith(asking("Q", ...ticking(ticks))),
      exact,
    )[0];

  it.each([
    ["ab", 2, 2],
    ["a", 0, 1],
    ["abc", 0, 1.33],
    ["ac", 0, 0.33],
    ["abcde", 0, 0],
    ["cd", 0, 0],
    ["", 0, 0],
  ])("ticking %j of ab", (ticks, exact, partial) => {
    expect([score("ab", ticks, true), score("ab", ticks, false)]).toEqual([exact, partial]);
  });

  it("gives the same part of the points after wrong choices that were not ticked change", () => {
    const fixed = quizWith(asking("Q (2 pts)", "*a", "*b", "c", "x"));
    expect(pointsOf(fixed, quizWith(asking("Q", ...ticking("abc"))), false)).toEqual([1.33]);
  });

  it("gives full marks for the key alone, and never leaves the range", async () => {
    const some = (minLength: number) =>
      fc.subarray([..."abcde"], { minLength }).map((all) => all.join(""));
    await fc.assert(
      fc.asyncProperty(some(1), some(0), fc.boolean(), async (key, ticks, exact) => {
        const points = score(key, ticks, exact) ?? -1;
        expect([points >= 0, points < 2]).toEqual([true, key !== ticks]);
      }),
    );
  });
});

it("gives a blank text 0, and leaves any other to a person", () => {
  const source = quizWith(asking("A"), asking("B"));
  expect(pointsOf(source, quizWith(`${asking("A")}\n>  `, `${asking("B")} Yes`))).toEqual([
    0,
    null,
  ]);
});

describe("after a fix, a tick on Paris", () => {
  const title = "What is the capitl of France?";
  const handedIn = readQuiz(
    `---\none choice: 1\n---\n${quizText(asking(title, "Lyon", "Marseile", "*Paris"))}`,
    "quiz.md",
  );
  it.each([
    ["follows the key", asking(title, "*Lyon", "Marseile", "Paris"), 0],
    ["survives new points and order", asking(`${title} (3 pts)`, "*Paris", "Marseile", "Lyon"), 3],
    ["survives typos", asking("What is the capital of France", "*Parris", "Marseille", "Lyon"), 1],
    ["survives numbering", asking(`Question 2: ${title}`, "*Paris", "Marseile", "Lyon"), 1],
    ["survives other wrong choices", asking(title, "Nice", "*Paris", "Lille", "Lyon"), 1],
    ["needs a person if it is gone", asking(title, "*Lyon", "Marseile"), null],
    ["needs a person if the right one is new", asking(title, "*Vichy", "Lyon", "Paris"), null],
    ["needs a person if two are right", asking(title, "*Lyon", "Marseile", "*Paris"), null],
    [
      "needs a person if a word is new",
      asking(title.replace("is", "is not"), "*Lyon", "Paris"),
      null,
    ],
    [
      "is no answer to another question",
      asking("What is the capitl of Spain?", "*Lyon", "Paris"),
      null,
    ],
    ["is no written answer", asking(title), null],
  ])("%s", (_, fixed, points) => {
    expect(pointsOf(quizWith(fixed), handedIn)).toEqual([points]);
  });
});

it.each([
  ["9.18 m", "9.81 m"],
  ["5 mM", "5 MM"],
  ["it increases", "it decreases"],
  ["typical", "atypical"],
  ["`x = 1`", "`x == 1`"],
  ["\n  ~~~\n  rows\n  ~~~", "\n  ~~~\n  row\n  ~~~"],
  ["$a + b$", "$a - b$"],
  ["1 2", "12"],
])("does not take %s for %s", (before, after) => {
  const [source, handedIn] = [after, before].map((text) =>
    quizWith(asking("Q", `*${text}`, "other")),
  );
  expect(source && handedIn && pointsOf(source, handedIn)).toEqual([null]);
});

it("leaves ticks to a person when their question moves under other data", () => {
  const [mean, other] = [asking("The mean?", "*2", "5"), asking("Why?")];
  const split = (first: string, second: string) =>
    readQuiz(`# T\n## A\n1, 3\n${first}\n## B\n4, 6\n${second}`, "");
  const moved = split(other, asking("The mean?", "2", "*5"));
  expect(pointsOf(moved, split(mean, other))[1]).toBeNull();
});

it("leaves a box with an odd mark in it to a person", () => {
  expect(pointsOf(quizWith(asking("Q", "*a", "b")), quizWith("### Q\n- [v] a\n- [ ] b"))).toEqual([
    null,
  ]);
});

it("shows an answer that lost its question, with what it answered", () => {
  const { cells } = quiz.rebuild(
    quizWith(asking("Why is 2 + 3 odd?")),
    quizWith(`${asking("Why is 2 + 1 odd?")} Parity.`),
  );
  expect(cells.slice(-2).map(({ role, source }) => [role, source])).toEqual([
    ["starter", ""],
    ["added", "In answer to: Why is 2 + 1 odd?\n\nParity."],
  ]);
});

describe("a question's id", () => {
  const [tides, waves] = [asking("Explain the tides"), asking("Explain the waves")];
  const inParts = (...parts: string[]) =>
    readQuiz(
      `# T\n${parts.map((name) => `## ${name}\nAbout ${name}.\n${asking("Why?")}`).join("\n")}`,
      "",
    );

  it("stays through typos, insertions and moves, and is never reused", () => {
    const fixed = quizWith(
      asking("New"),
      asking("Explian the waves"),
      asking("Explain the tides, briefly"),
    );
    expect(lineage(quizWith(tides, waves), fixed)).toEqual(["Q3", "Q2", "Q1"]);
    expect(lineage(quizWith(tides), quizWith(waves))).toEqual(["Q2"]);
    expect(lineage(quizWith(tides), quizWith(waves), quizWith(waves, tides))).toEqual(["Q2", "Q1"]);
  });

  it("tells namesakes apart by their part or their choices", () => {
    expect(lineage(inParts("Sun", "Moon"), inParts("Moon", "Mars", "Sun"))).toEqual([
      "Q2",
      "Q3",
      "Q1",
    ]);
    expect(lineage(inParts("Sun"), inParts("Mars"))).toEqual(["Q2"]);
    const [first, second] = [asking("Which?", "*a", "b", "c"), asking("Which?", "*d", "e", "f")];
    expect(lineage(quizWith(first, second), quizWith(`${second}\n- [ ] g`, first))).toEqual([
      "Q2",
      "Q1",
    ]);
  });

  it.each([
    ["text", (name: string, at: number) => `## Part ${at + 1}\nAbout ${name}.`],
    ["topic", (name: string, at: number) => `## Part ${at + 1}: ${name}`],
  ])("follows its part's %s when the parts are renumbered", (_, heading) => {
    const numbered = (...names: string[]) => {
      const parts = names.map((name, at) => `${heading(name, at)}\n${asking("Why?")} ${name}`);
      return readQuiz(`# T\n${parts.join("\n")}`, "");
    };
    const [before, after] = [numbered("Sun", "Moon"), numbered("Mars", "Sun", "Moon")];
    expect(lineage(before, after)).toEqual(["Q3", "Q1", "Q2"]);
    const answers = quiz.rebuild(after, before).cells.filter(({ id }) => id.endsWith("-answer"));
    expect(answers.map(({ source }) => source)).toEqual(["", "Sun", "Moon"]);
  });

  it("and its answer go together through any reordering, removal and insertion", async () => {
    const pool = ["nitrate", "nitrite", "2 + 2", "2 + 3", "Why?", "Why not?"];
    const order = fc.shuffledSubarray(pool, { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(order, async (kept) => {
        const handedIn = quizWith(...pool.map((title) => `${asking(title)} On ${title}`));
        const after = quizWith(asking("Inserted"), ...kept.map((title) => asking(title)));
        const answers = quiz.rebuild(after, handedIn).cells.filter(({ role }) => role === "answer");
        expect(answers.map(({ source }) => source)).toEqual(kept.map((title) => `On ${title}`));
        expect(lineage(handedIn, after)).toEqual([
          "Q7",
          ...kept.map((title) => `Q${pool.indexOf(title) + 1}`),
        ]);
      }),
    );
  });
});

it("shows ticks against the key, with raw HTML made safe and answers as typed", () => {
  const choices = ["> 5", "1984.", "<img src=x onerror=alert(1)><script>no</script>"];
  const source = quizWith(asking("Q", `*${choices[0]}`, ...choices.slice(1)), asking("R"));
  const handedIn = quizWith(
    asking("Q", ...choices.map((text) => text.replace(/^1/, "*1"))),
    `${asking("R")} a<b *c*`,
  );
  const cells = showCells(quiz.rebuild(source, handedIn).cells, []);
  const notebook = { path: "q.md", format: "quiz" as const, language: "", cells, images: {} };
  const html = cells.map((cell) => renderCell(cell, notebook)).join("");
  expect(html).not.toMatch(/onerror|<script/);
  expect(html.replace(/<[^>]+>/g, " ").replace(/\s+/g, " ")).toMatch(
    /☑ 1984\. Chosen, wrong .* ☐ &gt; 5 Right, not chosen .* a&lt;b \*c\*/,
  );
});
