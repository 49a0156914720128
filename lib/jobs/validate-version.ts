import { once } from "node:events";
import { isDeepStrictEqual } from "node:util";
import { and, eq, isNull } from "drizzle-orm";
import { db, type Queryable } from "@/db/client";
import { versions } from "@/db/schema";
import { limitsOf } from "@/lib/assignments/limits";
import { OTHER_QUESTIONS } from "@/lib/assignments/queue-validation";
import { releaseIfPublished } from "@/lib/assignments/release";
import type { AnySource, Version } from "@/lib/assignments/versions";
import { isBlocking } from "@/lib/dialects/problems";
import { AssignmentFault } from "@/lib/execution/types";
import { hasResults } from "@/lib/grading/runs";
import { conditionsOf } from "@/lib/profiles/environment";
import { holdPlacement, type Placement, placementOf, termsOf } from "@/lib/profiles/placement";
import { loadFiles } from "@/lib/storage/files";
import { inspectOnBothEngines } from "./inspect-by-running";
import type { InSlot } from "./slots";

type Inspection = Awaited<ReturnType<typeof inspectOnBothEngines>>;
type Request = { signal: AbortSignal; cellSeconds?: number; inSlot?: InSlot };

const find = async (from: Queryable, versionId: string): Promise<Version | undefined> =>
  (await from.select().from(versions).where(eq(versions.id, versionId)))[0];

/** Versions whose engines this process has tried to compare. It tries once. */
const compared = new Set<string>();

/** Whether running the source has nothing more to tell. */
export const isSettled = ({ id, validatedAt, engine, problems }: Version): boolean =>
  validatedAt !== null && (engine !== null || compared.has(id) || problems.some(isBlocking));

/** Runs a source as its assignment runs now. Each field of the answer is a column to store. */
export async function inspect(version: AnySource, placement: Placement, request: Request) {
  const { assignment, profile, refusal } = placement;
  const { signal, inSlot, cellSeconds = 0 } = request;
  if (refusal) throw new AssignmentFault(refusal);
  const conditions = {
    ...{ signal, inSlot, ...conditionsOf(profile) },
    limits: limitsOf(assignment, Math.max(assignment.cellSeconds, cellSeconds), profile),
    trusted: version.origin === "demo",
  };
  const { files, questions, reading } = version;
  const contents = await loadFiles(files);
  const inspection = await inspectOnBothEngines(contents, questions, conditions, reading);
  signal.throwIfAborted();
  return inspection;
}

/** A source is run again when its profile changes. Questions that have results stay as they are. */
async function sparingResults(from: Queryable, version: Version, inspection: Inspection) {
  const { questions, allOrNothing, ...rest } = inspection;
  if (isDeepStrictEqual(questions, version.questions)) return inspection;
  if (!(await hasResults(from, version.id))) return inspection;
  if (rest.problems.some(isBlocking)) return rest;
  const problem = { severity: "error" as const, message: OTHER_QUESTIONS };
  return { ...rest, problems: [problem, ...rest.problems] };
}

/** No lock is held meanwhile. Workers that need the same source each run it, and the first counts. */
async function validate(version: Version, placement: Placement, request: Request) {
  const inspection = await inspect(version, placement, request);
  compared.add(version.id);
  return db().transaction(async (tx) => {
    if (!(await find(tx, version.id))) return undefined;
    const { assignment, profile } = await holdPlacement(tx, version.assignmentId);
    if (termsOf(profile) !== termsOf(placement.profile)) return undefined;
    const found = await sparingResults(tx, version, inspection);
    const [validated] = await tx
      .update(versions)
      .set({ ...found, validatedAt: new Date(), validationFailure: null })
      .where(and(eq(versions.id, version.id), isNull(versions.validatedAt)))
      .returning();
    if (!validated) return find(tx, version.id);
    return releaseIfPublished(tx, { assignment, version: validated });
  });
}

/** For a version that was validated before engines were compared. Grading goes on whatever happens. */
async function chooseEngine(version: Version, placement: Placement, request: Request) {
  const inspection = await inspect(version, placement, request).catch((error: unknown) => {
    request.signal.throwIfAborted();
    console.error("The engines could not be compared, so the reference engine is used:", error);
  });
  compared.add(version.id);
  const engine = inspection?.engine;
  if (!engine) return version;
  const isUnchosen = and(eq(versions.id, version.id), isNull(versions.engine));
  await db().update(versions).set({ engine }).where(isUnchosen);
  return { ...version, engine };
}

// The jobs of one worker share a validation.
const underWay = new Map<string, Promise<Version | undefined>>();

/**
 * Runs the source, once, to settle its questions, problems and engine. Nothing if it has been
 * deleted, or if its profile changed meanwhile, which queues another validation.
 */
export async function validateVersion(
  versionId: string,
  signal: AbortSignal,
  cellSeconds?: number,
  inSlot?: InSlot,
): Promise<Version | undefined> {
  signal.throwIfAborted();
  const version = await find(db(), versionId);
  if (!version || isSettled(version)) return version;
  const placement = await placementOf(db(), version.assignmentId);
  const key = `${versionId} ${termsOf(placement.profile)}`;
  const another = underWay.get(key);
  if (another) {
    // If that one fails, or its job is stopped, this job has a try of its own.
    if (!signal.aborted) await Promise.race([Promise.allSettled([another]), once(signal, "abort")]);
    return validateVersion(versionId, signal, cellSeconds, inSlot);
  }
  const settle = version.validatedAt ? chooseEngine : validate;
  const validation = settle(version, placement, { signal, cellSeconds, inSlot }).finally(() =>
    underWay.delete(key),
  );
  underWay.set(key, validation);
  return validation;
}
