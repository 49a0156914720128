import { listAssignments } from "@/lib/assignments/list-assignments";
import type { Actor } from "@/lib/auth/actor";
import { courseInput, createCourse } from "@/lib/courses/create-course";
import { listCourses } from "@/lib/courses/list-courses";
import { predatesConfig } from "@/lib/courses/predates-config";
import { UserError } from "@/lib/errors";
import { listSubmissions } from "@/lib/submissions/list-submissions";
import { localTimeZone } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { type CourseDir, openCourseDir } from "./course-dir";
import { type FolderAssignment, importAssignment } from "./import-folder";
import type { CourseOptions } from "./options";
import { printProgress, printWarning } from "./output";
import type { Session } from "./session";

/** The assignment that a command names, as far as can be told without the database. */
export type Wanted = {
  name: string;
  code: string;
  /** What the folder's code was when only the plain lines of its configuration were read. */
  formerCode?: string;
  dir?: CourseDir;
  inFolder?: FolderAssignment;
};

export type Selected = { courseId: string; assignmentId: string };

/** `--course` alone means the stored course, whatever the current folder holds. */
export async function locateAssignment(
  name: string,
  { course, courseDir }: CourseOptions,
): Promise<Wanted> {
  if (course !== undefined && courseDir === undefined) return { name, code: course };
  const dir = await openCourseDir(courseDir ?? ".");
  const inFolder = dir.assignments.find((assignment) => assignment.name === name);
  for (const warning of inFolder ? dir.warnings : []) printWarning(warning);
  if (inFolder && dir.remark) printProgress(dir.remark);
  if (course) return { name, code: course, dir, inFolder };
  const asCode = (text: string) => courseInput.shape.code.safeParse(text).data;
  const formerCode = asCode(dir.plainCode);
  const code = asCode(dir.code) ?? formerCode;
  if (code) return { name, code, formerCode, dir, inFolder };
  throw new UserError(`"${dir.code}" cannot be a course's code. Give one with --course.`);
}

const findCourse = async (actor: Actor, code: string): Promise<string | undefined> =>
  (await listCourses(actor)).find((course) => course.code === code)?.id;

/** The stored assignment, if there is one. Nothing is imported. */
export async function findAssignment(actor: Actor, wanted: Wanted) {
  const { code, name } = wanted;
  const courseId = (await formerCourse(actor, wanted)) ?? (await findCourse(actor, code));
  const stored = courseId ? await listAssignments(actor, courseId) : [];
  return stored.find((candidate) => candidate.name === name)?.id;
}

/** A folder keeps the course that it already has, or its marks would seem lost. */
async function formerCourse(actor: Actor, { code, formerCode = code }: Wanted) {
  const former = formerCode === code ? undefined : await findCourse(actor, formerCode);
  return former && (await predatesConfig(actor, former)) ? former : undefined;
}

async function ensureCourse(actor: Actor, { code, dir }: Wanted): Promise<string> {
  const known = await findCourse(actor, code);
  if (known) return known;
  const title = courseInput.shape.title.safeParse(dir?.title).data ?? code;
  try {
    return (await createCourse(actor, { code, title, timeZone: localTimeZone() })).courseId;
  } catch (error) {
    // Another command may have just made it.
    const made = await findCourse(actor, code);
    if (made) return made;
    throw error;
  }
}

const listed = (names: string[]): string =>
  names.length > 0 ? ` Choose from: ${names.toSorted().join(", ")}.` : "";

async function whyMissing(actor: Actor, { name, code, dir }: Wanted, stored?: string[]) {
  if (dir) {
    const hint =
      listed(dir.assignments.map((other) => other.name)) ||
      " Give --course-dir DIR, or --course CODE for a stored course.";
    return `There is no assignment "${name}" in ${dir.sourceDir}.${hint}`;
  }
  if (stored) return `The course ${code} has no assignment "${name}".${listed(stored)}`;
  const codes = (await listCourses(actor)).map((course) => course.code);
  return `There is no course "${code}".${listed(codes)}`;
}

/** Finds the stored assignment, importing it first if it is in the course folder. */
export async function selectAssignment(
  session: Session,
  wanted: Wanted,
  cellSeconds?: number,
): Promise<Selected> {
  const { actor } = session;
  const { name, code, formerCode, inFolder } = wanted;
  const former = await formerCourse(actor, wanted);
  if (former) {
    printProgress(
      `This folder's course is stored as ${formerCode}. For a separate one, give --course ${code}.`,
    );
  }
  const courseId =
    former ?? (await (inFolder ? ensureCourse(actor, wanted) : findCourse(actor, code)));
  if (courseId && inFolder) await importAssignment(session, inFolder, { courseId, cellSeconds });
  const stored = courseId ? await listAssignments(actor, courseId) : undefined;
  const assignment = stored?.find((candidate) => candidate.name === name);
  if (courseId && assignment) return { courseId, assignmentId: assignment.id };
  const names = stored?.map((other) => other.name);
  throw new UserError(await whyMissing(actor, wanted, names), "not_found");
}

/** For the commands that write marks out, which import new work but do not run it. */
export async function warnIfUngraded({ actor }: Session, assignmentId: string): Promise<void> {
  const { rows } = await listSubmissions(actor, assignmentId);
  const { length } = rows.filter(({ submission }) => submission?.auto === null);
  if (length > 0) printWarning(`${plural(length, "submission")} must still be autograded.`);
}
