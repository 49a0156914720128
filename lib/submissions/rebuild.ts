import type { Source, SourceNotebook } from "@/lib/dialects/source";
import { type RebuiltSubmission, rebuildSubmission } from "@/lib/dialects/submission";
import type { StoredFile } from "@/lib/storage/files";
import { openSubmittedFiles } from "./open-files";
import type { TranscriptNotebook } from "./transcript";

export async function rebuildStored(
  source: Source,
  stored: StoredFile[],
  earlier?: SourceNotebook[],
): Promise<RebuiltSubmission> {
  const { files, fault } = await openSubmittedFiles(stored);
  if (fault) return { notebooks: [], files: [], repairs: [], unreadable: fault };
  return rebuildSubmission(source, files, earlier);
}

export const toTranscript = ({
  source,
  rebuilt,
}: RebuiltSubmission["notebooks"][number]): TranscriptNotebook => ({
  path: source.path,
  dialect: source.dialect.id,
  language: source.language,
  cells: rebuilt.cells,
});
