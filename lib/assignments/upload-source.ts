import { z } from "zod";
import { requireCourse } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { type FolderAssignment, importFolder } from "@/lib/courses/import-folder";
import { asStoredFile, entriesOf, findUploads, uploadIdsSchema } from "@/lib/courses/uploads";
import { describeProblem, type SourceProblem } from "@/lib/dialects/problems";
import { UserError } from "@/lib/errors";
import { CONFIG_FILES, readCourseConfig } from "@/lib/integrations/course-config";
import {
  findCourseRoot,
  findHandIns,
  isHidden,
  topFolders,
} from "@/lib/integrations/course-folder";
import { readFetchTimes } from "@/lib/integrations/mograder-config";
import { isMoodlePath } from "@/lib/integrations/moodle/submissions";
import { isDebris } from "@/lib/integrations/zip/paths";
import { hasZipName, loadFiles, type StoredFile } from "@/lib/storage/files";
import { refuseOversized } from "@/lib/submissions/open-files";
import { baseName, byPath, commonFolder, FETCH_TIMES_FILE, inside, stemOf } from "@/lib/text/paths";
import { lineSchema } from "@/lib/text/schemas";
import { coursePaths, withItsCourse } from "./dropped-course";

export const uploadSourceInput = z.object({
  courseId: z.uuid(),
  uploadIds: uploadIdsSchema,
  /** For a single assignment. The name of one that exists makes its next version. */
  name: lineSchema("a name").optional(),
  preview: z.boolean(),
});

async function fetchTimes(folder: string, dropped: StoredFile[]) {
  const found = dropped.filter(({ path }) => path === folder + FETCH_TIMES_FILE);
  refuseOversized(found, FETCH_TIMES_FILE);
  const [file] = await loadFiles(found);
  return file && readFetchTimes(file.path, file.bytes);
}

/** `dropped` has the hidden files too. */
async function wholeCourse(files: StoredFile[], dropped: StoredFile[]) {
  const configFiles = files.filter(({ path }) => CONFIG_FILES.includes(path));
  refuseOversized(configFiles, "The course's configuration");
  const config = readCourseConfig(await loadFiles(configFiles), (folder) =>
    files.some(({ path }) => path.startsWith(folder)),
  );
  const submitted = inside(files, config.submitted);
  const assignments = await Array.fromAsync(
    topFolders(inside(files, config.source)),
    async ([name, sources]) => ({
      name,
      files: sources,
      handIns: findHandIns(
        submitted,
        name,
        await fetchTimes(`${config.submitted}${name}/`, dropped),
      ),
      rules: config.rulesFor(name),
    }),
  );
  const notes = [...config.warnings];
  if (files.some(({ path }) => path === "gradebook.db")) {
    notes.push("gradebook.db is not read, so its names, due dates and manual marks stay behind.");
  }
  return { assignments, notes, remark: config.remark, files, config: config.nbgrader };
}

/** Named after its folder, else its one notebook, else its zip. */
function oneAssignment(files: StoredFile[], zipName: string | undefined): FolderAssignment {
  const folder = commonFolder(files);
  const contents = inside(files, folder).toSorted(byPath);
  const ending = (pattern: RegExp) => contents.filter(({ path }) => pattern.test(path));
  const jupyter = ending(/^[^/]+\.ipynb$/i);
  const kinds = [jupyter, ending(/^[^/]+\.py$/i), ending(/^(?!readme\.)[^/]+\.md$/i)];
  const [first, second] = kinds.find((found) => found.length > 0) ?? [];
  const fallback = stemOf((second && zipName) || first?.path || contents[0]?.path || "");
  return { name: baseName(folder.slice(0, -1)) || fallback, files: contents, handIns: [] };
}

/** Sorts uploads into assignments: with a name, into that one alone. */
export async function readDropped(courseId: string, uploadIds: string[], name?: string) {
  const uploads = await findUploads(courseId, uploadIds);
  // Beside other files, a zip is a data file.
  const zip = uploads.length === 1 ? uploads.find(hasZipName) : undefined;
  const dropped = zip ? await entriesOf(zip) : uploads.map(asStoredFile);
  const files = dropped.filter(({ path }) => !isDebris(path) && !isHidden(path));
  if (files.length === 0) throw new UserError("There are only hidden files here.");
  if (files.some(({ path }) => isMoodlePath(path))) {
    throw new UserError("This is Moodle's download of submissions. Use Import submissions for it.");
  }

  const root = findCourseRoot(files);
  const course =
    root === undefined ? undefined : await wholeCourse(inside(files, root), inside(dropped, root));
  const isCourse = course !== undefined && course.assignments.length > 0;
  const shared = course ? coursePaths(course).map((path) => root + path) : [];
  const own = files.filter(({ path }) => !shared.includes(path));
  let found = isCourse
    ? course.assignments
    : [oneAssignment(own.length > 0 ? own : files, zip?.path)];
  if (name) {
    const meant = found.find((each) => found.length === 1 || each.name === name);
    if (!meant) throw new UserError(`This course folder has no assignment named ${name}.`);
    found = [meant];
  }
  const assignments = await Array.fromAsync(found, async (each) => {
    // The configuration knows an assignment by its folder's name, if it has a folder.
    const known = { ...each, name: isCourse ? each.name : (name ?? each.name) };
    return { ...(course ? await withItsCourse(known, course) : known), name: name ?? each.name };
  });
  return { isCourse, notes: course?.notes ?? [], remark: course?.remark, assignments };
}

/** Takes what was dropped: a notebook and its files, an assignment's folder or a whole course. */
export async function uploadSource(actor: Actor, input: z.output<typeof uploadSourceInput>) {
  const { courseId, uploadIds, name, preview } = input;
  await requireCourse(actor, courseId, "instructor");
  const { assignments, ...told } = await readDropped(courseId, uploadIds, name);
  const origin = told.isCourse ? "folder" : "upload";
  const reports = await importFolder(actor, {
    courseId,
    assignments,
    origin,
    preview,
    autograde: true,
  });
  // What holds for the whole course is said once.
  const isOwn = (problem: SourceProblem) => !told.notes.includes(describeProblem(problem));
  return {
    ...told,
    assignments: reports.map((report) => ({ ...report, problems: report.problems.filter(isOwn) })),
  };
}
