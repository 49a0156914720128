import { identifyQuestions, type Question } from "@/lib/dialects/questions";
import { type Reading, settledIn } from "@/lib/dialects/reading";
import { pinned, readSource } from "@/lib/dialects/source";
import { loadFiles, type StoredFile } from "@/lib/storage/files";
import { refuseOversized } from "@/lib/submissions/open-files";
import { inspectWithRequirements } from "./versions";

/** Reads the files of a version-to-be. Its questions keep the ids of `history`, nearest first. */
export async function readNextSource(
  name: string,
  files: StoredFile[],
  reading: Reading,
  [before, ...older]: { questions: Question[]; reading: Reading }[],
) {
  refuseOversized(files, `The source of ${name}`);
  const contents = await loadFiles(files);
  const sorted = readSource(
    contents,
    reading,
    before && settledIn(before.reading, before.questions),
  );
  const read = inspectWithRequirements(contents, sorted, []);
  const earlier = older.flatMap(({ questions }) => questions);
  const questions = identifyQuestions(read.questions, before?.questions ?? [], earlier);
  return { reading: pinned(sorted, reading), inspection: { ...read, questions } };
}
