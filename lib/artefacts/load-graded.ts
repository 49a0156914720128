import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import { submissions } from "@/db/schema";
import { loadVeilOf } from "@/lib/anonymity/load-veil";
import { NO_VEIL, type Veil } from "@/lib/anonymity/veil";
import type { Current } from "@/lib/assignments/versions";
import type { Course } from "@/lib/auth/access";
import { mayAlterTotals } from "@/lib/deadlines/may-alter-totals";
import type { SourceNotebook } from "@/lib/dialects/source";
import { describeMarks, describeOwn } from "@/lib/feedback/compose";
import type { Assessment } from "@/lib/grading/assessments";
import type { Feedback, FeedbackNote } from "@/lib/render/types";
import { openSubmittedFiles } from "@/lib/submissions/open-files";
import { showNotebooks } from "@/lib/submissions/show-notebooks";
import { loadTranscript } from "@/lib/submissions/transcript";
import { submissionHasher, testsHashOf } from "./hashes";
import type { Subject } from "./subjects";
import type { Graded } from "./types";

/** A marker who knew the author may have named them. */
function veiledMarks(current: Current, assessment: Assessment, veil: Veil) {
  const marks = describeMarks(current, assessment);
  const veiled = <Said extends { comment: string; notes?: FeedbackNote[] }>(said: Said): Said => ({
    ...said,
    comment: veil.text(said.comment),
    notes: said.notes?.map((note) => ({ ...note, text: veil.text(note.text) })),
  });
  return { ...veiled(marks), questions: marks.questions.map(veiled) };
}

function whyUnrun({ result, failure }: Assessment, veil: Veil): string {
  if (failure)
    return `The run failed, which is not the student's doing: ${veil.failure(failure)?.message}`;
  return result.status === "outdated"
    ? "This work has not been run since the source or its scoring changed."
    : "This work has not been run yet.";
}

/** Gives a loader of what is known of one submission, for each of the source's notebooks. */
export function gradedLoader(course: Course, current: Current, sources: SourceNotebook[]) {
  const { assignment, version } = current;
  const hashSubmission = submissionHasher(sources);
  const hashed = sources.map((source) => ({ source, testsHash: testsHashOf(source) }));

  return async (subject: Subject, assessment: Assessment): Promise<Graded[]> => {
    const { submissionId, handle, name, stems, own } = subject;
    const { run, result, scores } = assessment;
    const { files } = only(
      await db().select().from(submissions).where(eq(submissions.id, submissionId)),
    );
    const veil = assignment.anonymous ? await loadVeilOf(current, submissionId) : NO_VEIL;
    const { notebooks, unreadable } = await showNotebooks(version, files, run, "marker", veil);
    const transcript = run?.transcriptHash ? await loadTranscript(run.transcriptHash) : [];
    const hashes = hashSubmission((await openSubmittedFiles(files)).files);
    const feedback: Feedback = {
      ...{ course: course.title, assignment: assignment.name, student: name, attempt: 0 },
      ...{ ...veiledMarks(current, assessment, veil), notebooks },
      ...describeOwn(assignment, { own, result }),
      ...(!own && (await mayAlterTotals(db(), assignment)) && { isBeforeSteps: true }),
    };
    const questions = version.questions.flatMap(({ id, name, cellIds, notebook }, index) => {
      const [marked, score] = [result.questions[index], scores.get(id)];
      // The score of unreadable work quotes the names of its files.
      const detail = score?.detail === run?.unreadable ? (unreadable ?? undefined) : score?.detail;
      const veiled = score && veil.score({ ...score, detail });
      return marked ? { ...marked, name, cellIds, notebook, score: veiled } : [];
    });

    return hashed.map(({ source, testsHash }): Graded => {
      const { path } = source;
      const notebook = notebooks.find((each) => each.path === path);
      const ran = transcript.find((each) => each.path === path)?.run;
      const absence = notebook ? undefined : (unreadable ?? `${path} was not handed in.`);
      // A first run follows the hand-in, and so its time could tell whose the work is.
      const finishedAt = assignment.anonymous ? null : (run?.finishedAt ?? null);
      const isScored = run && (notebook || !unreadable);
      return {
        ...{ stem: stems.get(path) ?? handle, student: handle, source, feedback, notebook },
        ...{ version: version.number, status: result.status, testsHash },
        questions: questions.filter((question) => question.notebook === path),
        notice: absence ?? (run ? undefined : whyUnrun(assessment, veil)),
        run: isScored
          ? { finishedAt, durationMs: ran?.durationMs ?? 0, runtime: ran?.runtime }
          : undefined,
        submissionHash: (notebook && hashes.get(path)) ?? null,
      };
    });
  };
}
