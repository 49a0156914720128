import { z } from "zod";
import { db } from "@/db/client";
import { loadVersions } from "@/lib/assignments/versions";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { fileChanges } from "./file-changes";
import { findProposal } from "./proposals";

export const sourceInput = z.object({
  assignmentId: z.uuid(),
  /** Of a version or the proposal. Left out, the newest of them. */
  id: z.uuid().optional(),
});

type Input = z.output<typeof sourceInput>;

async function findSource(actor: Actor, { assignmentId, id }: Input) {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const proposal = await findProposal(db(), assignmentId);
  const newestFirst = [proposal ?? [], await loadVersions(db(), assignmentId)].flat();
  const at = id ? newestFirst.findIndex((source) => source.id === id) : 0;
  const source = newestFirst[at];
  if (!source) throw notFound("version");
  return { assignment, source, before: newestFirst[at + 1] };
}

/** How a version differs from the one before it, or the proposal from the current version. */
export async function getSourceChanges(actor: Actor, input: Input) {
  const { source, before = { files: [], reading: {} } } = await findSource(actor, input);
  return fileChanges(before, source);
}

export async function getVersionFiles(actor: Actor, input: Input) {
  const { assignment, source } = await findSource(actor, input);
  const which = "number" in source ? `version-${source.number}` : "proposed";
  return { name: `${assignment.name}-${which}`, files: source.files };
}
