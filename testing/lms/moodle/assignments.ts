import type { Files } from "../../course-files";
import type { SeenInLms } from "../fake-lms";
import { groupNamed, userOf } from "./people";
import { formatString } from "./php";
import { feedbackFor, flagsOf, gradeOf, setFlags, storeWork, timesFor, workOf } from "./rules";
import { saveGrade } from "./save-grade";
import {
  type Assignment,
  DEFAULT_OPTIONS,
  type Options,
  type Site,
  type StoredFile,
  type Times,
  type User,
} from "./state";

type Dates = { opensAt?: Date | null; dueAt?: Date | null; cutoffAt?: Date | null };

type NewAssignment = Dates &
  Partial<Options> & { name: string; groups?: Record<string, string[]>; attachments?: Files };

const seconds = (date: Date | null): number => Math.floor((date?.getTime() ?? 0) / 1000);

const timesOf = ({ opensAt, dueAt, cutoffAt }: Dates): Partial<Times> => ({
  ...(opensAt !== undefined && { allowsubmissionsfromdate: seconds(opensAt) }),
  ...(dueAt !== undefined && { duedate: seconds(dueAt) }),
  ...(cutoffAt !== undefined && { cutoffdate: seconds(cutoffAt) }),
});

const stored = (files: Files): StoredFile[] =>
  Object.entries(files).map(([path, content]) => {
    const cut = path.lastIndexOf("/") + 1;
    const filepath = `/${path.slice(0, cut)}`;
    return { filepath, filename: path.slice(cut), bytes: Buffer.from(content) };
  });

const readable = (files: StoredFile[] = []): SeenInLms["files"] =>
  files.map((file) => ({ name: file.filepath.slice(1) + file.filename, text: `${file.bytes}` }));

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", quot: '"', "#92": "\\", amp: "&" };

const asRead = (html: string): string =>
  html
    .replace(/\s+/g, " ")
    .replace(/<br ?\/?>|<\/p>/g, "\n")
    .replace(/<[^<>]*>/g, "")
    .replace(/&(#?\w+);/g, (whole, name) => ENTITIES[name] ?? whole)
    .trim();

function create(site: Site, given: NewAssignment): Assignment {
  const { groups, attachments = {}, opensAt, dueAt, cutoffAt, maxGrade = 100, ...options } = given;
  const groupIds = Object.entries(groups ?? {}).map(([name, userIds]) => {
    const id = groupNamed(site, name);
    for (const user of userIds.map((userId) => userOf(site, userId))) {
      user.groupIds = [...new Set([...user.groupIds, id])];
    }
    return id;
  });
  return {
    ...DEFAULT_OPTIONS,
    ...options,
    maxGrade,
    id: site.nextId(),
    cmid: site.nextId(),
    times: { allowsubmissionsfromdate: 0, duedate: 0, cutoffdate: 0, ...timesOf(given) },
    groupIds: groups && groupIds,
    attachments: stored(attachments),
    overrides: new Map(),
    submissions: [],
    grades: [],
    flags: new Map(),
    book: new Map(),
  };
}

export function assignmentControls(site: Site, teacher: User) {
  function find(assignmentId: string): Assignment {
    const assignment = site.assignments.get(Number(assignmentId));
    if (!assignment) throw new Error(`The fake Moodle has no assignment ${assignmentId}.`);
    return assignment;
  }
  /** Makes a control that takes an assignment's id and a student's. */
  const forStudent =
    <A extends unknown[], R>(act: (assignment: Assignment, user: User, ...rest: A) => R) =>
    (assignmentId: string, userId: string, ...rest: A): R =>
      act(find(assignmentId), userOf(site, userId), ...rest);
  const freeze = (frozen: "locked" | "overridden" | "untold") =>
    forStudent(({ book }, { id }, grade?: number) => {
      book.set(id, { grade: grade ?? book.get(id)?.grade ?? null, frozen });
    });

  return {
    addAssignment(given: NewAssignment): string {
      const assignment = create(site, given);
      site.assignments.set(assignment.id, assignment);
      return String(assignment.id);
    },
    configure: (id: string, options: Partial<Options>) => void Object.assign(find(id), options),
    setDates: (id: string, dates: Dates) => void Object.assign(find(id).times, timesOf(dates)),
    /** A user override, which is not an extension. */
    overrideDates: forStudent(({ overrides }, { id }, dates: Dates) => {
      overrides.set(id, timesOf(dates));
    }),
    extend: forStudent((assignment, user, dueAt: Date) =>
      setFlags(assignment, user, { extensionduedate: seconds(dueAt) }),
    ),
    dueAtFor: forStudent((assignment, user) => {
      const due = flagsOf(assignment, user).extensionduedate || timesFor(assignment, user).duedate;
      return due ? new Date(due * 1000) : null;
    }),
    submit: forStudent((assignment, user, files: Files, at?: Date, asDraft?: "draft") => {
      const change = { timemodified: seconds(at ?? new Date()), files: stored(files) };
      storeWork(site, assignment, user, { ...change, status: asDraft ?? "submitted" });
    }),
    lockSubmission: forStudent((assignment, user) => setFlags(assignment, user, { locked: 1 })),
    workOf: forStudent((assignment, user) => {
      const work = workOf(assignment, user);
      return { status: work?.status ?? "new", files: readable(work?.files) };
    }),
    gradeByHand: forStudent(
      (
        assignment,
        user,
        grade: number,
        comment?: string,
        more?: { html?: string; files?: Files; state?: string },
      ) => {
        const typed = comment && `<p>${formatString(comment)}</p>`;
        saveGrade({ site, caller: teacher }, assignment, user, {
          grade,
          attemptnumber: -1,
          workflowstate: more?.state ?? flagsOf(assignment, user).workflowstate,
          comment: more?.html ?? typed ?? gradeOf(assignment, user)?.comment ?? "",
          files: more?.files && stored(more.files),
        });
      },
    ),
    /** What a teacher sees on the grading page, released or not. */
    recordOf: forStudent((assignment, user) => {
      const { grade = -1, comment = "", files } = gradeOf(assignment, user) ?? {};
      const state = flagsOf(assignment, user).workflowstate;
      return { grade: grade < 0 ? null : grade, html: comment, files: readable(files), state };
    }),
    seenBy: forStudent((assignment, user): SeenInLms => {
      const { shown = null, record } = feedbackFor(assignment, user, false) ?? {};
      const comments = record?.comment ? [asRead(record.comment)] : [];
      return { grade: shown, comments, files: readable(record?.files) };
    }),
    lockGrade: freeze("locked"),
    overrideGrade: freeze("overridden"),
    dropGrades: freeze("untold"),
  };
}
