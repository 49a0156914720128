import { COURSE_FILES } from "@/lib/dialects/course-files";
import { type Settings, settingsIn } from "@/lib/dialects/nbgrader/settings";
import { readSource, type Source } from "@/lib/dialects/source";
import { loadFiles } from "@/lib/storage/files";
import type { Version } from "./versions";

export type StoredSource = Pick<Version, "files" | "reading">;

export const loadSource = async ({ files, reading }: StoredSource): Promise<Source> =>
  readSource(await loadFiles(files), reading);

export const loadSettings = async ({ files }: StoredSource): Promise<Settings> =>
  settingsIn(await loadFiles(files.filter(({ path }) => path === COURSE_FILES.settings)));
