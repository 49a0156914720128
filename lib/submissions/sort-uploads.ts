import { asStoredFile, entriesOf, refuseLargeTable, type Upload } from "@/lib/courses/uploads";
import { UserError } from "@/lib/errors";
import { isHidden } from "@/lib/integrations/course-folder";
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
  if (entries.some(({ path }) => isMoodlePath(path))) return entries;
  // It may be one student's, so its name is kept as a folder.
  return entries.map((entry) => ({ ...entry, path: `${stemOf(upload.path)}/${entry.path}` }));
}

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
  const files = contents.flat().filter(({ path }) => !isDebris(path) && !isHidden(path));
  return { worksheet, files };
}
