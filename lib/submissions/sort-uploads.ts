import { asStoredFile, entriesOf, refuseLargeTable, type Upload } from "@/lib/courses/uploads";
import { UserError } from "@/lib/errors";
import { isHidden } from "@/lib/integrations/course-folder";
import { parseMoodlePath } from "@/lib/integrations/moodle/names";
import { isMoodlePath } from "@/lib/integrations/moodle/submissions";
import { readWorksheet, type Worksheet } from "@/lib/integrations/moodle/worksheet";
import { isDebris } from "@/lib/integrations/zip/paths";
import { hasZipName, type StoredFile } from "@/lib/storage/files";
import { readBlob } from "@/lib/storage/store";
import { stemOf } from "@/lib/text/paths";
import { storableJson } from "@/lib/text/words";

/** In no folder, and not a student's own file from a flat Moodle download. */
const isLoose = ({ path }: Upload): boolean => !path.includes("/") && !isMoodlePath(path);

async function contentsOf(upload: Upload): Promise<StoredFile[]> {
  if (!isLoose(upload) || !hasZipName(upload)) return [asStoredFile(upload)];
  const entries = await entriesOf(upload);
  // Its name is kept as a folder: it may be one student's, or one of two downloads.
  return entries.map((entry) => ({ ...entry, path: `${stemOf(upload.path)}/${entry.path}` }));
}

/** Moodle's folder may start with a dot: that is the first name of many who have only one name. */
const isWanted = ({ path }: StoredFile): boolean =>
  !isDebris(path) && !isHidden(parseMoodlePath(path)?.inner ?? path);

/** Tells the worksheet from the work among what was dropped, and unpacks the zips. */
export async function sortUploads(
  uploads: Upload[],
): Promise<{ worksheet?: Worksheet; files: StoredFile[] }> {
  const [table, second] = uploads.filter(
    (upload) => isLoose(upload) && /\.(csv|tsv|xlsx?|ods)$/i.test(upload.path),
  );
  if (table && second) {
    throw new UserError(`Give one worksheet, not both ${table.path} and ${second.path}.`);
  }
  if (table) refuseLargeTable(table);
  const worksheet =
    table && storableJson(await readWorksheet(await readBlob(table.hash), table.path));
  const contents: StoredFile[][] = [];
  for (const upload of uploads) if (upload !== table) contents.push(await contentsOf(upload));
  return { worksheet, files: contents.flat().filter(isWanted) };
}
