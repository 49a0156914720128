import { readSource, type Source } from "@/lib/dialects/source";
import { loadFiles } from "@/lib/storage/files";
import type { Version } from "./versions";

export type StoredSource = Pick<Version, "files" | "reading">;

export const loadSource = async ({ files, reading }: StoredSource): Promise<Source> =>
  readSource(await loadFiles(files), reading);
