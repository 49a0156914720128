import { asStoredFile, entriesOf, refuseLargeTable, type Upload } from "@/lib/courses/uploads";
import { UserError } from "@/lib/errors";
import { type Gradebook, readGradebook } from "@/lib/integrations/canvas/offline/gradebook";
import { readingsOf } from "@/lib/integrations/canvas/offline/names";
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

const hasTableName = ({ path }: Upload): boolean => /\.(csv|tsv|xlsx?|ods)$/i.test(path);

/** Among the files of an unpacked Canvas download, a table or a zip is a student's own. */
function looseAmong(uploads: Upload[]): Set<Upload> {
  const loose = uploads.filter(isLoose);
  const fromCanvas = new Set(loose.filter(({ path }) => readingsOf(path).length > 0));
  const isUnpacked = [...fromCanvas].some((each) => !hasTableName(each) && !hasZipName(each));
  return new Set(loose.filter((each) => !(isUnpacked && fromCanvas.has(each))));
}

type Listing = { worksheet?: Worksheet; canvas?: { gradebook: Gradebook; notes: string[] } };

async function readListing(table: Upload): Promise<Listing> {
  refuseLargeTable(table);
  const bytes = await readBlob(table.hash);
  const canvas = await readGradebook(bytes, table.path);
  return storableJson(canvas ? { canvas } : { worksheet: await readWorksheet(bytes, table.path) });
}

async function contentsOf(upload: Upload, loose: Set<Upload>): Promise<StoredFile[]> {
  if (!loose.has(upload) || !hasZipName(upload)) return [asStoredFile(upload)];
  const entries = await entriesOf(upload);
  // Its name is kept as a folder: it may be one student's, or one of two downloads.
  return entries.map((entry) => ({ ...entry, path: `${stemOf(upload.path)}/${entry.path}` }));
}

/** Moodle's folder may start with a dot: that is the first name of many who have only one name. */
const isWanted = ({ path }: StoredFile): boolean =>
  !isDebris(path) && !isHidden(parseMoodlePath(path)?.inner ?? path);

/** Tells the worksheet or gradebook from the work among what was dropped, and unpacks the zips. */
export async function sortUploads(uploads: Upload[]): Promise<Listing & { files: StoredFile[] }> {
  const loose = looseAmong(uploads);
  const [table, second] = [...loose].filter(hasTableName);
  if (table && second) {
    throw new UserError(`Give one worksheet, not both ${table.path} and ${second.path}.`);
  }
  const listing = table && (await readListing(table));
  const contents: StoredFile[][] = [];
  for (const upload of uploads) {
    if (upload !== table) contents.push(await contentsOf(upload, loose));
  }
  return { ...listing, files: contents.flat().filter(isWanted) };
}
