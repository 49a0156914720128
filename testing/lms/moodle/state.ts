export type StoredFile = { filepath: string; filename: string; bytes: Buffer };

export type User = {
  id: number;
  fullname: string;
  username: string;
  email: string;
  password: string;
  role: string;
  active: boolean;
  groupIds: number[];
};

/** Unix seconds, and 0 for none. */
export type Times = { allowsubmissionsfromdate: number; duedate: number; cutoffdate: number };

export type Submission = {
  id: number;
  /** 0 on the row that holds a group's files. */
  userid: number;
  groupid: number;
  attemptnumber: number;
  status: "new" | "draft" | "submitted" | "reopened";
  timemodified: number;
  files: StoredFile[];
};

export type Grade = {
  id: number;
  userid: number;
  attemptnumber: number;
  grade: number;
  grader: number;
  timemodified: number;
  comment: string;
  files: StoredFile[];
};

export type Flags = { locked: number; extensionduedate: number; workflowstate: string };

/** The gradebook's own copy. Older sites do not report a lock, which `untold` stands for. */
export type BookEntry = { grade: number | null; frozen?: "locked" | "overridden" | "untold" };

export const DEFAULT_OPTIONS = {
  /** Negative for a scale, and 0 for no grade. */
  maxGrade: 100,
  drafts: false,
  statement: false,
  allMustSubmit: false,
  workflow: false,
  blind: false,
  rubric: false,
  hiddenInGradebook: false,
  /** Each grade opens a new attempt. */
  reopens: false,
  fileSubmissions: true,
  comments: true,
  /** Off in a new Moodle, but on here, as most tests send a file. */
  feedbackFiles: true,
  maxFiles: 20,
  maxBytes: 2 ** 26,
  fileTypes: "",
};

export type Options = typeof DEFAULT_OPTIONS;

export type Assignment = Options & {
  id: number;
  cmid: number;
  name: string;
  times: Times;
  /** Its grouping, if it is group work. */
  groupIds?: number[];
  attachments: StoredFile[];
  overrides: Map<number, Partial<Times>>;
  submissions: Submission[];
  grades: Grade[];
  flags: Map<number, Flags>;
  book: Map<number, BookEntry>;
};

export const defaultSettings = () => ({
  webServices: true,
  mobileService: true,
  uploads: true,
  downloads: true,
  maintenance: false,
  /** Whether teachers have `moodle/user:viewalldetails`. */
  showsUsernames: false,
  /** Whether the teacher has left a filter on in the grading table. */
  tableFiltered: false,
  maxInputVars: 5000,
  maxUploadBytes: 2 ** 26,
  /** Functions that the token's service does not hold. */
  without: [] as string[],
});

export const COURSE = { id: 7, fullname: "Oceans & Tides", shortname: "OCN101" };

export class Site {
  url = "";
  readonly settings = defaultSettings();
  readonly users = new Map<number, User>();
  readonly groups = new Map<number, string>();
  readonly assignments = new Map<number, Assignment>();
  readonly tokens = new Map<string, { userId: number; expired?: boolean }>();
  readonly drafts = new Map<string, StoredFile[]>();
  /** Set by `breakAfter`. */
  gradesLeft = Number.POSITIVE_INFINITY;
  #lastId = 100;

  /** One sequence for all tables, so that an id of the wrong kind never works by luck. */
  nextId = (): number => ++this.#lastId;

  students = (): User[] => [...this.users.values()].filter((user) => user.active && !isStaff(user));
}

export const isStaff = (user: User): boolean => !user.role.includes("student");

export const now = (): number => Math.floor(Date.now() / 1000);
