import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadBlueprints } from "@/lib/submissions/blueprints";
import { type PointTable, pointTable } from "./point-table";

/** The current version's headings beside its questions. */
export async function getPoints(
  actor: Actor,
  assignmentId: string,
): Promise<PointTable & { name: string }> {
  const { assignment } = await requireAssignment(actor, assignmentId, "marker");
  const { version } = await withCurrentVersion(db(), assignment);
  const { source } = await loadBlueprints(version);
  return { name: assignment.name, ...pointTable(source.notebooks, version.questions) };
}
