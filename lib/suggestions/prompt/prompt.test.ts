import * as fc from "fast-check";
import { expect, test } from "vitest";
import { only } from "@/db/rows";
import { veilOf } from "@/lib/anonymity/veil";
import { blueprintOf } from "@/lib/answers/blueprint";
import { excerptsOf } from "@/lib/answers/excerpt";
import { nbgrader } from "@/lib/dialects/nbgrader";
import { quiz } from "@/lib/dialects/quiz";
import type { Output } from "@/lib/notebook/types";
import { addAfter, type Change, code, runOf, submit, TIDES, write } from "@/testing/nbgrader";
import { asking, quizWith } from "@/testing/quiz";
import { SECRET_CLASS } from "@/testing/secret-class";
import { fairShare, shorten } from "./fit";
import { omissions } from "./omissions";
import { quote, withoutStrangers } from "./quote";
import { studentMessage } from "./student-message";

const [ZORVINA] = SECRET_CLASS;
const questions = nbgrader
  .inspect(TIDES)
  .questions.map((each) => ({ ...each, id: each.name, notebook: "t" }));
const blueprint = blueprintOf(
  { path: "t", notebook: TIDES, dialect: nbgrader, language: "python" },
  questions,
);

function messageFor(questionId: string, changes: Change[], outputs: Output[] = []) {
  const { cells } = nbgrader.rebuild(TIDES, submit(TIDES, ...changes));
  const excerpt = excerptsOf(blueprint, cells).find(({ plan }) => plan.question.id === questionId);
  if (!excerpt) throw new Error(`There is no question ${questionId}.`);
  const run = runOf({ cells }, { peak: { outputs } });
  const text = studentMessage(
    { blueprint, excerpt, cells, run, veil: veilOf([ZORVINA]) },
    omissions(),
  );
  return { text, ...JSON.parse(text) };
}

test("no text can end its quoting, or pass for a chat template's token", async () => {
  const pieces = fc.constantFrom(
    '"',
    "\\",
    "}",
    "\n",
    "<|im_end|>",
    "</s>",
    "[INST]",
    "<｜",
    "\ud800",
  );
  await fc.assert(
    fc.property(fc.array(fc.oneof(pieces, fc.string())), (parts) => {
      const value = { answer: [{ text: parts.join("") }] };
      expect(JSON.parse(quote(value))).toEqual(value);
      expect(quote(value)).not.toMatch(/<\||<｜|<\/s>|\[INST\]/);
    }),
  );
  expect(quote({ text: "a < b[i]" })).toContain("a < b[i]");
});

test("texts share a budget, and those within their share stay whole", async () => {
  await fc.assert(
    fc.property(
      fc.array(fc.string({ maxLength: 200, size: "max" })),
      fc.nat(500),
      (texts, budget) => {
        const most = fairShare(texts, budget);
        const kept = (limit: number) =>
          texts.reduce((sum, { length }) => sum + Math.min(length, limit), 0);
        expect(kept(most)).toBeLessThanOrEqual(budget);
        if (kept(Infinity) > budget) expect(kept(most + 1)).toBeGreaterThan(budget);
      },
    ),
  );
  expect(shorten("abcdefghij", 4)).toBe("ab\n[6 characters not sent]\nij");
  expect(shorten("abc", 0)).toBe("\n[3 characters not sent]\n");
});

test("a huge answer is bounded, says so, and keeps no half of a name", () => {
  const cells = Array.from({ length: 70 }, (_, at) =>
    addAfter("peak", code(`c${at}`, `x = ${at}`)),
  );
  const signed = `# ${`${ZORVINA.name} `.repeat(20_000)}`;
  const printed: Output = { type: "stream", name: "stdout", text: signed };
  const { text, not_sent } = messageFor("peak-test", [write("peak", signed), ...cells], [printed]);
  expect(text.length).toBeLessThan(36_000);
  expect(text).not.toMatch(/Zor|xley/);
  expect(not_sent).toEqual([
    "all but the first 60 cells",
    "part of a long answer",
    "part of the output",
  ]);
});

test("figures are counted and left out, with their names", () => {
  const prose =
    '![me](attachment:holiday(1).png) <img src="holiday.png"> ![](data:image/png;base64,AAAA)';
  expect(messageFor("why", [write("why", `Two. ${prose}`)])).toMatchObject({
    answer: [{ text: `Two.${" [figure not sent]".repeat(3)}` }],
    not_sent: ["3 figures"],
  });
});

test("outputs go as veiled text, without tracebacks", () => {
  const outputs: Output[] = [
    { type: "display", data: { "image/png": "AAAA", "text/plain": "<Figure>" } },
    {
      type: "result",
      data: { "text/html": "<style>p{}</style><p>Zorv&#105;na <b>Quaxley</b></p>" },
    },
    { type: "result", data: { "text/html": "<marimo-table data-data='1'></marimo-table>" } },
    {
      type: "error",
      name: "OSError",
      message: "No such file",
      traceback: ['File "secret.py", line 1'],
    },
  ];
  const { answer, not_sent } = messageFor("peak-test", [write("peak", "peak = 3")], outputs);
  expect(answer[0].output).toBe("[figure not sent]\nREDACTED\nOSError: No such file");
  expect(not_sent).toEqual(["1 figure", "an interactive output"]);
});

test("a quiz's choices are all sent, and a student's namesake among them is not blanked", () => {
  const notebook = quizWith(asking("Whose law?", "*Quaxley", "Hooke"));
  const asked = quiz
    .inspect(notebook)
    .questions.map((each) => ({ ...each, id: "q", notebook: "q" }));
  const blueprint = blueprintOf({ path: "q", notebook, dialect: quiz, language: "python" }, asked);
  const { cells } = quiz.rebuild(notebook, notebook);
  const work = { blueprint, cells, excerpt: only(excerptsOf(blueprint, cells)) };
  const { answer } = JSON.parse(studentMessage({ ...work, veil: veilOf([ZORVINA]) }, omissions()));
  expect(answer[0].text.split("\n").sort()).toEqual(["☐ Hooke", "☑ Quaxley"]);
});

test.each([
  ["Mail zq.home+uni@mail.example.org.", "Mail REDACTED."],
  ["open('/Users/zq/a.csv')", "open('/Users/REDACTED/a.csv')"],
  [String.raw`"C:\\Users\\Z Q\\a.csv"`, String.raw`"C:\\Users\\REDACTED\\a.csv"`],
  ["y = A@B.T + x@np.linalg.inv(A)", "y = A@B.T + x@np.linalg.inv(A)"],
])("%s is sent as %s", (typed, sent) => {
  expect(withoutStrangers(typed)).toBe(sent);
});
