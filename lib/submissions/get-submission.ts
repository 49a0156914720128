import { desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { attempts, enrolments, runs, versions } from "@/db/schema";
import { isBlind } from "@/lib/anonymity/is-blind";
import { loadVeil } from "@/lib/anonymity/load-veil";
import { anonymousOriginal } from "@/lib/anonymity/original";
import type { Veil } from "@/lib/anonymity/veil";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireSubmission } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadAssessments } from "@/lib/grading/assessments";
import { markingView } from "./marking-view";
import { showNotebooks } from "./show-notebooks";
import { loadTranscript, type TranscriptNotebook } from "./transcript";

export type RenderedSubmission = Awaited<ReturnType<typeof getRenderedSubmission>>;

/** The notebooks as a marker reads them, hidden tests included. */
export async function getRenderedSubmission(actor: Actor, submissionId: string) {
  const { assignment, submission } = await requireSubmission(actor, submissionId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const [assessmentOf, veil] = await Promise.all([
    loadAssessments(current, [submissionId]),
    loadVeil(actor, current, submissionId),
  ]);
  const { run } = assessmentOf(submissionId);
  const shown = await showNotebooks(current.version, submission.files, run, "marker", veil);
  return {
    ...shown,
    hasRun: run !== undefined,
    ...(await markingView(current.version, shown.notebooks)),
  };
}

export async function getOriginal(actor: Actor, submissionId: string) {
  const { assignment, submission } = await requireSubmission(actor, submissionId, "marker");
  if (isBlind(actor, assignment)) {
    return anonymousOriginal(await withCurrentVersion(db(), assignment), submission);
  }
  const [author] = await db()
    .select({ name: enrolments.name })
    .from(attempts)
    .innerJoin(enrolments, eq(enrolments.id, attempts.enrolmentId))
    .where(eq(attempts.submissionId, submissionId));
  return { name: `${assignment.name} ${submission.team ?? author?.name}`, files: submission.files };
}

function logOf({ path, cells, run }: TranscriptNotebook, veil: Veil) {
  const resultOf = new Map(run?.cells.map((result) => [result.id, result]));
  return {
    path,
    log: veil.text(run?.log ?? ""),
    durationMs: run?.durationMs ?? 0,
    cells: cells.flatMap(({ id, role }, index) => {
      const result = resultOf.get(id);
      if (!result) return [];
      const { state, durationMs, note, outputs } = result;
      const raised = outputs.find((output) => output.type === "error");
      // Blanked before it is cut, as half a name would not be found.
      const error =
        raised && `${veil.text(raised.name)}: ${veil.text(raised.message).slice(0, 200)}`;
      const remark = note === undefined ? (error ?? null) : veil.text(note);
      return [{ number: index + 1, role, state, durationMs, remark }];
    }),
  };
}

export type RunLog = Awaited<ReturnType<typeof getRunLogs>>[number];

/** The last few runs, newest first. */
export async function getRunLogs(actor: Actor, submissionId: string) {
  const { assignment } = await requireSubmission(actor, submissionId, "marker");
  const veil = await loadVeil(actor, await withCurrentVersion(db(), assignment), submissionId);
  const recent = await db()
    .select({ run: runs, version: versions.number })
    .from(runs)
    .innerJoin(versions, eq(versions.id, runs.versionId))
    .where(eq(runs.submissionId, submissionId))
    .orderBy(desc(runs.sequence))
    .limit(5);
  return Promise.all(
    recent.map(async ({ run, version }) => {
      const notebooks = run.transcriptHash ? await loadTranscript(run.transcriptHash) : [];
      const { id, state, fault, limits, environment } = run;
      // A run that will be tried again has a reason, but no fault yet.
      const setback = run.failure ? { fault: fault ?? "system", message: run.failure } : null;
      const failure = veil.failure(setback)?.message ?? run.failure;
      const unreadable = veil.unreadable(run.unreadable);
      return {
        ...{ id, state, fault, failure, limits, environment, unreadable, version },
        // A first run is queued when the work is handed in.
        queuedAt: isBlind(actor, assignment) ? null : run.queuedAt.toISOString(),
        notebooks: notebooks.map((notebook) => logOf(notebook, veil)),
      };
    }),
  );
}
