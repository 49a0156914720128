import { posix } from "node:path";
import { COURSE_FILES } from "@/lib/dialects/course-files";
import { isIgnored, isIncluded } from "@/lib/dialects/nbgrader/file-rules";
import { markerFor, type Settings, templatesName } from "@/lib/dialects/nbgrader/settings";
import { isStandardStub } from "@/lib/dialects/nbgrader/stubs";
import type { NamedBytes } from "@/lib/notebook/types";
import { decodeText } from "@/lib/text/decode";
import type { NbgraderConfig } from "./read";

/** An assignment's folder, in a course on disk or in an upload. */
export type AssignmentFolder<F extends { path: string }> = {
  name: string;
  files: F[];
  read: (file: F) => Promise<Uint8Array>;
  /** The file at a path from the top of the course, if there is one. */
  readFromCourse: (path: string) => Promise<Uint8Array | undefined>;
};

/** With sorted keys, so that moving a line of the configuration changes nothing. */
function asJson(path: string, value: object): NamedBytes {
  const sorted = (_key: string, item: unknown) =>
    item && typeof item === "object" && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item;
  return { path, bytes: Buffer.from(`${JSON.stringify(value, sorted, 2)}\n`) };
}

function changesSomething(settings: Settings, paths: string[]): boolean {
  const { markers, anywhere, overwritable, textStub, codeStubs = {} } = settings;
  return (
    [markers, anywhere, overwritable].some(Boolean) ||
    (textStub !== undefined && !isStandardStub("markdown", "", textStub)) ||
    Object.entries(codeStubs).some(([language, stub]) => !isStandardStub("code", language, stub)) ||
    paths.some((path) => isIgnored(path, settings) || !isIncluded(path, settings))
  );
}

/**
 * The files to store with an assignment for the sake of its course. But for the list of what is not
 * applied, there are none unless they change its release or its marks.
 */
export async function gatherCourseFiles<F extends { path: string }>(
  config: Pick<NbgraderConfig, "settings" | "overwritable" | "unapplied"> | undefined,
  { name, files, read, readFromCourse }: AssignmentFolder<F>,
): Promise<NamedBytes[]> {
  const notebooks = files.filter(({ path }) => /^[^/]+\.ipynb$/i.test(path));
  const paths = files.map(({ path }) => path);
  const listed = new Map(Object.entries(config?.overwritable ?? {})).get(name) ?? [];
  const overwritable = listed
    .map((path) => posix.normalize(path).normalize("NFC"))
    .filter((path) => paths.includes(path));
  const { ignore, include } = config?.settings ?? {};
  // All else is about Jupyter notebooks.
  const isJupyter = notebooks.length > 0;
  const settings: Settings = {
    ...(isJupyter ? config?.settings : { ignore, include }),
    ...(overwritable.length > 0 && { overwritable }),
  };
  const unapplied = isJupyter ? [...(config?.unapplied ?? [])] : [];

  const gathered: NamedBytes[] = [];
  for (const part of ["header", "footer"] as const) {
    const path = settings[part];
    const bytes = path && (await readFromCourse(path));
    if (bytes) gathered.push({ path: COURSE_FILES[part], bytes });
    else if (path) {
      const message = `The ${part} ${path} is not among the course's files, so notebooks go without it. Add it, or correct IncludeHeaderFooter.${part}.`;
      unapplied.push({ severity: "warning", message });
    }
  }

  // The marker as JSON may write it. A false alarm only stores a file that is not needed.
  const [marker = ""] = /[\w ]+/.exec(markerFor(settings, "AUTOTEST")) ?? [];
  const texts = [
    ...gathered.map(({ bytes }) => bytes),
    ...(await Array.fromAsync(notebooks, read)),
  ];
  const usesAutotest = texts.some((bytes) => decodeText(bytes).text.includes(marker));
  const hasOwnTemplates = paths.includes(templatesName(settings));
  const shared =
    usesAutotest && !hasOwnTemplates && (await readFromCourse(templatesName(settings)));
  if (shared) gathered.push({ path: COURSE_FILES.templates, bytes: shared });

  if (!config) return gathered;

  // Markers that may be set unseen must have the source checked again, though it has not changed.
  const inDoubt = unapplied.some(({ severity, loadsMore }) => severity === "error" || loadsMore);
  const isAffected =
    inDoubt ||
    gathered.length > 0 ||
    (hasOwnTemplates && (usesAutotest || settings.templates !== undefined)) ||
    changesSomething(settings, paths);
  if (isAffected) {
    gathered.push(asJson(COURSE_FILES.settings, { ...settings, ...(inDoubt && { inDoubt }) }));
  }
  const none = { path: COURSE_FILES.unapplied, bytes: new Uint8Array() };
  return [...gathered, unapplied.length > 0 ? asJson(COURSE_FILES.unapplied, unapplied) : none];
}
