import { COURSE_FILES, isCourseFile } from "@/lib/dialects/course-files";
import { type Settings, settingsIn } from "@/lib/dialects/nbgrader/settings";
import { formatPoints, sumOfMax } from "@/lib/marks/arithmetic";
import { loadFiles, type StoredFile } from "@/lib/storage/files";
import { sourceDigest } from "./course-files";
import type { Version } from "./versions";

async function aspectsOf(files: StoredFile[]): Promise<Record<string, unknown>> {
  const stored = files.filter(({ path }) => path === COURSE_FILES.settings);
  const settings: Settings = settingsIn(await loadFiles(stored));
  const hashOf = (wanted: string) => files.find(({ path }) => path === wanted)?.hash;
  return {
    header: hashOf(COURSE_FILES.header),
    footer: hashOf(COURSE_FILES.footer),
    markers: [settings.markers, settings.anywhere],
    stubs: [settings.codeStubs, settings.textStub],
    "AUTOTEST templates": hashOf(COURSE_FILES.templates),
    "ignored files": settings.ignore,
    "released files": settings.include,
    "files that students may overwrite": settings.overwritable,
  };
}

/** What the course changed in a new version, which comparing its notebooks would not show. */
export async function describeConfigChanges(before: Version, after: Version) {
  const [old, now] = [before.files.filter(isCourseFile), after.files.filter(isCourseFile)];
  if (sourceDigest(old) === sourceDigest(now)) return undefined;
  const [was, is] = await Promise.all([aspectsOf(old), aspectsOf(now)]);
  const changed = Object.keys(is).filter(
    (name) => JSON.stringify(was[name]) !== JSON.stringify(is[name]),
  );
  const which = changed.length > 0 ? ` (${changed.join(", ")})` : "";
  const [from, to] = [before, after].map(({ questions }) => formatPoints(sumOfMax(questions)));
  const total = from === to ? "" : ` It is out of ${to}, and was out of ${from}.`;
  return `Version ${after.number} applies course settings that differ from version ${before.number}'s${which}, so automatic marks may move.${total} Markers' marks are kept.`;
}
