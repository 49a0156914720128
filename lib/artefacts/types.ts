import type { SourceNotebook } from "@/lib/dialects/source";
import type { Score } from "@/lib/dialects/types";
import type { QuestionResult, Status } from "@/lib/marks/result";
import type { Runtime } from "@/lib/notebook/run";
import type { Feedback, ShownNotebook } from "@/lib/render/types";

export type GradedQuestion = QuestionResult & { name: string; cellIds: string[]; score?: Score };

/** All that the artefacts say of one notebook of one submission. It is anonymous if they must be. */
export type Graded = {
  /** What its files' names start with. */
  stem: string;
  /** As scripts know the student, or the alias. */
  student: string;
  source: SourceNotebook;
  version: number;
  status: Status;
  /** Of the whole submission. */
  feedback: Feedback;
  /** Absent if it was not handed in, or could not be read. */
  notebook?: ShownNotebook;
  questions: GradedQuestion[];
  /** Says that it is missing, unreadable or not yet run. */
  notice?: string;
  /** The run that gave the marks. Absent if there is none, or it could not read the work. */
  run?: { finishedAt: Date | null; durationMs: number; runtime?: Runtime };
  submissionHash: string | null;
  testsHash: string;
};
