import type { Transaction } from "@/db/client";
import { isAmong } from "@/db/rows";
import { submissions } from "@/db/schema";
import { type Basis, basesIn, wholeBasis } from "@/lib/answers/basis";
import type { Compared } from "@/lib/answers/carrying";
import type { Version } from "@/lib/assignments/versions";
import { isIgnored, isOverwritable } from "@/lib/dialects/nbgrader/file-rules";
import { WHOLE_SUBMISSION } from "@/lib/marks/result";
import { blobOf } from "@/lib/storage/content";
import type { StoredFile } from "@/lib/storage/files";
import { loadBlueprints } from "@/lib/submissions/blueprints";
import { rebuildStored } from "@/lib/submissions/rebuild";

/** Both attempts are rebuilt against the current version, whatever they were last run with. */
async function compared(version: Version, stored: StoredFile[]): Promise<Compared> {
  const { source, byPath } = await loadBlueprints(version);
  const rebuilt = await rebuildStored(source, stored);
  // A file of the assignment's own replaces the student's in every run.
  const isReplaced = (path: string) =>
    version.files.some((file) => file.path === path) &&
    !isOverwritable(path, source.settings) &&
    !isIgnored(path, source.settings);
  const own = rebuilt.files.filter(({ path }) => !isReplaced(path));
  const files = own.map(({ path, bytes }) => ({ path, hash: blobOf(bytes).hash }));
  const notebooks = rebuilt.notebooks.map((each) => ({
    path: each.source.path,
    cells: each.rebuilt.cells,
  }));
  const bases = new Map<string, Basis>(
    notebooks.flatMap(({ path, cells }) => {
      const blueprint = byPath.get(path);
      return blueprint ? basesIn(blueprint, cells, files) : [];
    }),
  );
  if (!rebuilt.unreadable) bases.set(WHOLE_SUBMISSION, wholeBasis(notebooks, files));
  return {
    bases,
    // Without attachments, as a whole class's are held at once.
    notebooks: notebooks.map(({ path, cells }) => ({
      path,
      cells: cells.map(({ id, role, source }) => ({ id, role, source })),
    })),
  };
}

/** Reads those of the submissions that are not yet `known`, one at a time, and adds them. */
export async function readForComparing(
  tx: Transaction,
  version: Version,
  ids: string[],
  known: Map<string, Compared>,
): Promise<void> {
  const wanted = ids.filter((id) => !known.has(id));
  if (wanted.length === 0) return;
  const rows = await tx
    .select({ id: submissions.id, files: submissions.files })
    .from(submissions)
    .where(isAmong(submissions.id, wanted));
  for (const { id, files } of rows) known.set(id, await compared(version, files));
}
