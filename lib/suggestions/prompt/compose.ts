import { nameBlanker } from "@/lib/anonymity/blank-names";
import { loadVeilOf } from "@/lib/anonymity/load-veil";
import { excerptsOf } from "@/lib/answers/excerpt";
import type { Current } from "@/lib/assignments/versions";
import { modelAnswerOf } from "@/lib/grading/guides";
import { scoringOf } from "@/lib/grading/saved-mark";
import { loadPeople } from "@/lib/grading/standings";
import { countingRuns, readWork } from "@/lib/groups/stored-work";
import type { Chat } from "@/lib/integrations/language-model/request";
import { loadBlueprints } from "@/lib/submissions/blueprints";
import { type Mode, usesRun } from "../modes";
import { replySchema } from "../read-reply";
import type { AnswerKey } from "../types";
import { omissions } from "./omissions";
import { withoutStrangers } from "./quote";
import { studentMessage } from "./student-message";
import { systemMessage } from "./system-message";

export const NO_NOTEBOOK = "The submission has no readable notebook with this question.";

export type Composed = NonNullable<Awaited<ReturnType<typeof compose>>>;

/** What the model is told about one answer, or nothing if there is no answer to read. */
export async function compose(
  current: Current,
  { submissionId, questionId }: AnswerKey,
  { mode, prompt }: { mode: Mode; prompt: string },
) {
  const { version, assignment } = current;
  const path = version.questions.find(({ id }) => id === questionId)?.notebook ?? "";
  const blueprints = await loadBlueprints(version);
  const blueprint = blueprints.byPath.get(path);
  const runOf = usesRun(mode) ? await countingRuns(current, [submissionId]) : new Map();
  const [work] = await Promise.all(readWork(version, [submissionId], runOf, (stored) => stored));
  const notebook = work?.notebooks.find((each) => each.path === path);
  if (!blueprint || !work || !notebook) return undefined;
  const { cells, run } = notebook;
  const excerpt = excerptsOf(blueprint, cells).find(({ plan }) => plan.question.id === questionId);
  if (!excerpt) return undefined;

  const { plan } = excerpt;
  const score = work.scores.get(questionId);
  const scale = { ...scoringOf(current, questionId), auto: score?.points ?? null };
  // Whether or not marking is anonymous.
  const veil = await loadVeilOf(current, submissionId);
  const roster = nameBlanker([], new Set(), await loadPeople(assignment.courseId));
  const left = omissions();
  const hasCode = excerpt.work.some(({ type }) => type === "code");
  if (usesRun(mode) && !run && hasCode) left.note("outputs, as the notebook has not been run");
  const hasFailed = plan.question.kind === "auto" && score?.state !== "passed";
  const system = systemMessage(
    {
      ...{ plan, scale, prompt, language: blueprint.language },
      task: run ? (hasFailed ? "review" : "read") : "unrun",
      modelAnswer: modelAnswerOf(blueprints, plan.question),
      blank: (text) => withoutStrangers(roster.prose(text)),
    },
    left,
  );
  const user = studentMessage({ blueprint, excerpt, cells, run, score, veil }, left);
  const chat: Chat = { system, user, schema: replySchema(scale) };
  return { chat, scale, veil, omitted: left.list() };
}
