import type { DateOverride, Dates } from "@/lib/marks/dates";
import type { NamedBytes } from "@/lib/notebook/types";

export type LmsKind = "moodle" | "canvas";

/** `url` is the site's root, without a final slash. */
export type LmsAccess = { url: string; token: string; signal?: AbortSignal };

export type LmsCourse = { id: string; name: string };

/** A site may withhold all but the id and the name. */
export type LmsStudent = {
  id: string;
  name: string;
  email?: string;
  username?: string;
  studentNumber?: string;
  sections: string[];
  enrolledAt?: string;
};

export type LmsAssignment = {
  id: string;
  name: string;
  /** The class's. */
  dates: Dates;
  /** Null where it is not graded in points. */
  maxGrade: number | null;
  /** Whether students hand files in there. */
  takesFiles: boolean;
  isGroupWork: boolean;
  /** Its page, for people. */
  url: string;
  /** What would keep a grade or a feedback file from arriving or being seen, for the instructor. */
  cautions: string[];
};

export type LmsExceptions = {
  sections: { section: string; dates: DateOverride }[];
  /** Those whose dates do not follow from the class's or from their first section's. */
  students: { userId: string; dates?: DateOverride; excused?: boolean; team?: string }[];
};

export type LmsFile = { path: string; size: number; url: string };

/** The latest hand-in of a student or a group. */
export type LmsSubmission = {
  userIds: string[];
  group?: { id: string; name: string };
  /** By the LMS's clock. */
  submittedAt: string;
  draft: boolean;
  files: LmsFile[];
};

/** What the LMS holds for one student. */
export type HeldGrade = {
  /** As it was entered, before any deduction of the LMS's own. */
  grade: number | null;
  /** What the LMS's own late policy has taken from that. */
  deducted: number;
  excused: boolean;
  hasWork: boolean;
  /** Why nothing can be sent, such as a lock. */
  refusal?: string;
  /** Why the student cannot see it yet. */
  hidden?: string;
};

export type OutgoingGrade = {
  userId: string;
  /** On the LMS's scale, with our penalty taken off already. Null leaves a blank. */
  grade: number | "excused" | null;
  /** Left out, whatever comment or file is there stays. */
  comment?: { text: string; html: string };
  file?: NamedBytes;
  /**
   * Moodle shows no feedback before its release, and sending might erase it, so a change is refused.
   * Set this when the grade that is held there is our own, or the instructor chose to overwrite it.
   */
  replacesUnseen?: boolean;
  /** When just this was sent before. If the LMS's record is no newer, its unseen feedback is this. */
  sentAt?: string;
};

export type GradePart = "grade" | "comment" | "file";

export type GradeCheck = {
  /** Undefined for somebody who is not in this assignment. */
  held?: HeldGrade;
  /** The parts that the LMS does not hold as they would be sent. */
  differs: GradePart[];
  /** The parts that it has no place for, with why. They are not among `differs`. */
  unsupported: { part: GradePart; reason: string }[];
  /** The parts that cannot be read back until the grade is revealed. Nor are these. */
  unread?: GradePart[];
};

/** One assignment, for the length of one job. */
export type OpenAssignment = {
  assignment: LmsAssignment;
  /** Whether it keeps a grade above its maximum. */
  takesExtraCredit?: boolean;
  readExceptions(): Promise<LmsExceptions>;
  /**
   * Lets a student hand in there until then. Doing it again changes nothing. `replacesOurs` says
   * that the extension they have there is of our sending, and so may be shortened.
   */
  grantExtension(userId: string, dates: Dates, replacesOurs?: boolean): Promise<void>;
  listSubmissions(): Promise<LmsSubmission[]>;
  /** Throws unless it has given exactly the file. */
  download(file: LmsFile): AsyncIterable<Uint8Array>;
  /**
   * Call it first, with the whole class's grades, sent before or not. Where a group has one grade,
   * members whose grades differ are then refused before either overwrites the other's.
   */
  expectGrades?(grades: Pick<OutgoingGrade, "userId" | "grade">[]): void;
  /** Asks the LMS afresh. It is both the dry run and the read-back. */
  checkGrade(outgoing: OutgoingGrade): Promise<GradeCheck>;
  /** Sends what differs. Its return proves nothing, and doing it again doubles nothing. */
  sendGrade(outgoing: OutgoingGrade): Promise<void>;
  /** Shows the grades that were sent, where the LMS holds them back until it is told. */
  revealGrades(userIds: string[]): Promise<void>;
};

export type NewLmsAssignment = {
  name: string;
  dates: Dates;
  maxGrade: number;
  /** In its description, or as an external tool. */
  link: { url: string; as: "description" | "tool" };
};

/** A site, as one member of staff. Whatever goes wrong there is an `LmsError`. */
export type Lms = {
  whoAmI(): Promise<{ id: string; name: string }>;
  /** Where the site lists none, `wanted` is tried, and given if it can be reached. */
  listCourses(wanted?: string): Promise<LmsCourse[]>;
  /** Those who are enrolled now. */
  listStudents(courseId: string): Promise<LmsStudent[]>;
  listAssignments(courseId: string): Promise<LmsAssignment[]>;
  openAssignment(courseId: string, assignmentId: string): Promise<OpenAssignment>;
  createAssignment?(courseId: string, draft: NewLmsAssignment): Promise<LmsAssignment>;
};

export type LmsProvider = {
  name: string;
  connect(access: LmsAccess): Lms;
  /** Trades a password for a token, where the LMS can. */
  logIn?(url: string, login: { username: string; password: string }): Promise<string>;
};
