import { FETCH_TIMES_FILE } from "@/lib/text/paths";

export type DroppedFile = { path: string; file: File };

const isWanted = (name: string): boolean =>
  name === FETCH_TIMES_FILE || (!name.startsWith(".") && name !== "__pycache__");

/** A course folder's other tools' results can be large, and are never read. */
function withoutResults(files: DroppedFile[]): DroppedFile[] {
  if (!files.some(({ path }) => /^[^/]+\/source\//.test(path))) return files;
  return files.filter(({ path }) => !/^[^/]+\/(autograded|feedback|release)\//.test(path));
}

export const fromPicker = (files: FileList): DroppedFile[] =>
  withoutResults(
    [...files]
      .map((file) => ({ path: file.webkitRelativePath || file.name, file }))
      .filter(({ path }) => path.split("/").every(isWanted)),
  );

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // A reader hands over about a hundred at a time.
  while (true) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) =>
      reader.readEntries(done, fail),
    );
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

async function walk(entry: FileSystemEntry): Promise<DroppedFile[]> {
  if (!isWanted(entry.name)) return [];
  if (entry.isDirectory) {
    const children = await childrenOf(entry as FileSystemDirectoryEntry);
    return (await Promise.all(children.map(walk))).flat();
  }
  const file = await new Promise<File>((done, fail) =>
    (entry as FileSystemFileEntry).file(done, fail),
  );
  return [{ path: entry.fullPath.slice(1), file }];
}

/** Call it during the drop event: afterwards the browser empties the transfer. */
export async function fromDrop(transfer: DataTransfer): Promise<DroppedFile[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) return fromPicker(transfer.files);
  return withoutResults((await Promise.all(entries.map(walk))).flat());
}
