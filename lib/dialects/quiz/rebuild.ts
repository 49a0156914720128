import type { CellRole } from "@/lib/notebook/run";
import type { Notebook } from "@/lib/notebook/types";
import type { RebuiltCell, RebuiltNotebook, Repair } from "../types";
import { differsByTypos, tokensOf } from "./likeness";
import { matchQuestions } from "./match";
import { quizOf } from "./parse";
import { doubtAbout, isReworded, placeChoices } from "./place";
import { isWritten, type QuizQuestion, ticksOf } from "./types";
import { answerCellId, askedIn, cellIdsOf, wordingsOf } from "./wording";
import { headed, inNeutralOrder, unanswered, unquoted } from "./write";

const NOT_ASKED = "This question was not in the quiz that they answered, or not in these words.";

const cell = (id: string, source: string, role: CellRole = "provided"): RebuiltCell => ({
  ...{ id, source, role, metadata: {}, secret: false },
  // What a student types is shown letter for letter: Markdown would swallow `a<b` and `x*y*z`.
  type: role === "provided" ? "markdown" : "raw",
});

/** `metadata.doubt` says why a person must mark it, and `offered` how many choices they had. */
function answerCell(id: string, now: QuizQuestion, given: QuizQuestion | undefined): RebuiltCell {
  const answer = given ?? unanswered(now);
  const choices = isWritten(now) ? undefined : inNeutralOrder(placeChoices(answer, now));
  const source = choices
    ? choices.flatMap(({ chosen, text }) => (chosen ? `☑ ${text}` : [])).join("\n")
    : unquoted(answer.written);
  const doubt = given ? choices && doubtAbout(given, now, choices) : NOT_ASKED;
  return {
    ...cell(answerCellId(id), source, source.trim() ? "answer" : "starter"),
    ...(choices && { choices }),
    metadata: { ...(doubt && { doubt }), ...(choices && { offered: answer.choices.length }) },
  };
}

function describeEarlier(given: QuizQuestion, now: QuizQuestion): string {
  const isInPart = differsByTypos(askedIn(given), askedIn(now));
  const earlier = isInPart ? `${given.part.title}\n${given.part.text}`.trim() : askedIn(given);
  return `This was answered under an earlier wording${isInPart ? " of its part" : ""}: “${earlier.slice(0, 300)}”`;
}

function describeStray(stray: QuizQuestion): string {
  const ticks = stray.choices.map(({ text, ticked }) => `${ticked ? "☑" : "☐"} ${text}`);
  const answer = isWritten(stray) ? unquoted(stray.written) : ticks.join("\n");
  return `In answer to: ${askedIn(stray)}\n\n${answer}`;
}

/** Each answer that has no question is shown beside the unanswered one that is most like its own. */
function spreadStrays(strays: QuizQuestion[], unasked: QuizQuestion[]) {
  const wordsOf = (question: QuizQuestion) => new Set(tokensOf(askedIn(question)));
  const homes = unasked.map((question) => ({ question, words: wordsOf(question) }));
  return Map.groupBy(strays, (stray) => {
    const own = wordsOf(stray);
    const shares = homes.map(({ words }) => own.intersection(words).size / (words.size + own.size));
    return homes[Math.max(0, shares.indexOf(Math.max(...shares)))]?.question;
  });
}

/** The source's questions, each with the answer that was given to it under whatever wording. */
export function rebuild(source: Notebook, submitted: Notebook): RebuiltNotebook {
  const quiz = quizOf(source);
  const { questions } = quiz;
  const answers = quizOf(submitted).questions;
  const places = matchQuestions(wordingsOf(answers), wordingsOf(questions));
  const placed = new Set(places);
  const strays = spreadStrays(
    answers.filter((each, at) => !placed.has(at) && (each.written || ticksOf(each).length > 0)),
    questions.filter((_, at) => places[at] === -1),
  );
  const ids = cellIdsOf(questions);
  const repairs: Repair[] = [];
  const cells = questions.flatMap((question, at) => {
    const [id = "", given] = [ids[at], answers[places[at] ?? -1]];
    const answer = answerCell(id, question, given);
    const reworded = given && isReworded(given, question) && given;
    if (!given) repairs.push({ kind: "missing", message: NOT_ASKED, cellId: answer.id });
    if (reworded) {
      const message = describeEarlier(reworded, question);
      repairs.push({ kind: "restored", message, cellId: answer.id });
    }
    const opensPart = question.part !== questions[at - 1]?.part;
    return [
      ...(opensPart ? [cell(`${id}-part`, headed("##", question.part))] : []),
      cell(id, headed("###", question)),
      answer,
      ...(strays.get(question) ?? []).map((stray, index) =>
        cell(`${id}-stray-${index + 1}`, describeStray(stray), "added"),
      ),
    ];
  });
  return { cells: [cell("title", headed("#", quiz)), ...cells], repairs };
}
