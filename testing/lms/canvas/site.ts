// A fake Canvas, written from its API documentation and source. It shares no code with the product.

export type When = Date | null;
export type CanvasTimes = { unlock_at: When; due_at: When; lock_at: When };
export const TIMES = ["unlock_at", "due_at", "lock_at"] as const;

export type Person = {
  id: string;
  name: string;
  email?: string;
  login: string;
  sisId?: string;
  role: "student" | "student_view" | "teacher";
  state: "active" | "invited" | "inactive" | "deleted";
  enrolments: { sectionId: string; at: Date }[];
};

export type Override = Partial<CanvasTimes> & {
  id: string;
  title: string;
  student_ids?: string[];
  group_id?: string;
  course_section_id?: string;
};

export type StoredFile = {
  id: string;
  /** As it was uploaded, and as it is shown once a name has been used twice. */
  name: string;
  shownAs: string;
  type: string;
  bytes: Buffer;
  verifier: string;
  /** The submission whose comments it was uploaded for. */
  commentOn?: Submission;
  isPending?: boolean;
};

export type Comment = {
  id: string;
  authorId: string;
  text: string;
  files: StoredFile[];
  attempt: number | null;
};

export type Group = { id: string; name: string; members: string[] };

export type Submission = {
  userId: string;
  attempts: { at: Date; files: StoredFile[]; group?: Group }[];
  entered: number | null;
  gradedAttempts: number;
  excused: boolean;
  lateStatus: string | null;
  postedAt: When;
  comments: Comment[];
  /** What is answered with 200 and not stored. */
  drops: { grades?: boolean; files?: boolean };
};

export type Settings = {
  points_possible: number | null;
  grading_type: string;
  submission_types: string[];
  description: string | null;
  external_tool_tag_attributes?: { url: string; new_tab: boolean };
  published: boolean;
  post_manually: boolean;
  anonymous_grading: boolean;
  moderated_grading: boolean;
  grades_published: boolean;
  only_visible_to_overrides: boolean;
  grade_group_students_individually: boolean;
};

export type Assignment = CanvasTimes &
  Settings & {
    id: string;
    name: string;
    groupSet?: { id: string; groups: Group[] };
    overrides: Override[];
    submissions: Map<string, Submission>;
  };

export type Policies = {
  late?: { percent: number; per: "day" | "hour"; floorPercent?: number };
  /** What missing work is given, as a percentage. */
  missingPercent?: number;
};

export const DEFAULTS: Settings = {
  ...{ points_possible: 10, grading_type: "points", submission_types: ["online_upload"] },
  ...{ description: null, published: true, post_manually: false, anonymous_grading: false },
  ...{ moderated_grading: false, grades_published: true, only_visible_to_overrides: false },
  grade_group_students_individually: false,
};

export class Site {
  url = "";
  storageUrl = "";
  token = "";
  // Past 2 ** 53, where neighbouring ids are one and the same JavaScript number.
  #lastId = 170_000_000_000_000_000n;
  readonly courseId = this.newId();
  readonly teacherId = this.newId();
  readonly people = new Map<string, Person>();
  readonly sections = new Map<string, string>();
  readonly assignments = new Map<string, Assignment>();
  readonly files = new Map<string, StoredFile>();
  /** By their key: uploads that were announced and have not arrived. */
  readonly uploads = new Map<string, { file: StoredFile; params: Record<string, string> }>();
  /** Each goes one state further whenever it is asked after. The last step does the work. */
  readonly progress = new Map<string, { state: string; message?: string; run(): string | null }>();
  readonly policies: Policies = {};
  readonly may = { readIdentities: true, grade: true, manageAssignments: true };
  uploadsEndWith: 201 | 303 = 303;

  newId(): string {
    this.#lastId += 1n;
    return String(this.#lastId);
  }
}

export function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Error(`The fake Canvas has no such ${what}.`);
  return value;
}
