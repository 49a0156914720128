import type { AnySource } from "@/lib/assignments/versions";
import type { Score, ScoringOptions } from "@/lib/dialects/types";
import type { StoredFile } from "@/lib/storage/files";
import { toTranscript } from "@/lib/submissions/rebuild";
import { saveTranscript, type TranscriptNotebook } from "@/lib/submissions/transcript";
import { rebuildForGrading } from "./earlier-releases";
import { type Conditions, execute, requestFor } from "./execute";
import { sourceOf } from "./runnable-source";

type Options = ScoringOptions & Conditions;

/** Work that could not be read is left to a person rather than given a zero. */
const scoreOfAbsent = (notebook: string, unreadable: string | undefined): Score =>
  unreadable
    ? { points: null, state: "needs_marking", detail: unreadable }
    : { points: 0, state: "unanswered", detail: `${notebook} was not handed in.` };

/** Rebuilds, runs and scores one submission. */
export async function grade(version: AnySource, submitted: StoredFile[], options: Options) {
  const whole = await sourceOf(version);
  const { notebooks, files, repairs, unreadable } = await rebuildForGrading(version, submitted);
  const { allOrNothing, ...conditions } = options;
  const engine = version.engine?.name ?? "reference";
  const scores = new Map(
    version.questions.map(({ id, notebook }) => [id, scoreOfAbsent(notebook, unreadable)]),
  );
  const transcript: TranscriptNotebook[] = [];
  for (const notebook of notebooks) {
    const { source, rebuilt } = notebook;
    const run = await execute(
      requestFor(whole, { source, rebuilt, files }, conditions, engine),
      conditions,
    );
    for (const question of version.questions.filter((asked) => asked.notebook === source.path)) {
      scores.set(question.id, source.dialect.score(question, rebuilt, run, { allOrNothing }));
    }
    transcript.push({ ...toTranscript(notebook), run });
  }
  return {
    scores: Object.fromEntries(scores),
    repairs,
    unreadable: unreadable ?? null,
    transcriptHash: await saveTranscript(transcript),
  };
}
