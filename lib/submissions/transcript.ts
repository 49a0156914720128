import type { DialectId, RebuiltCell } from "@/lib/dialects/types";
import type { NotebookRun } from "@/lib/notebook/run";
import { putBlob, readBlob } from "@/lib/storage/store";

export type TranscriptNotebook = {
  path: string;
  dialect: DialectId;
  language: string;
  cells: RebuiltCell[];
  /** Absent for a notebook that is shown before it has been run. */
  run?: NotebookRun;
};

/** What ran and what came out, kept as a file so that the database holds only marks. */
type Transcript = { format: 1; notebooks: TranscriptNotebook[] };

export async function saveTranscript(notebooks: TranscriptNotebook[]): Promise<string> {
  const transcript: Transcript = { format: 1, notebooks };
  return (await putBlob([new TextEncoder().encode(JSON.stringify(transcript))])).hash;
}

export async function loadTranscript(hash: string): Promise<TranscriptNotebook[]> {
  const transcript: Transcript = JSON.parse(new TextDecoder().decode(await readBlob(hash)));
  if (transcript.format !== 1) throw new Error(`Run ${hash} was stored by a newer Markbook.`);
  return transcript.notebooks;
}
