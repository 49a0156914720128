import type { MoodleLanguage } from "./moodle-words";

export type MoodlePerson = {
  name: string;
  email: string;
  /** Giving anyone a username or a student number adds that column to the worksheet. */
  username?: string;
  studentNumber?: string;
  /** The participant number. By default they count down from 4900, in list order. */
  number?: number;
  /** In a group assignment, members share the work of the first of them who has any. */
  group?: string;
  files?: Record<string, string | Uint8Array>;
  onlineText?: string;
  draft?: boolean;
  /** `YYYY-MM-DDTHH:mm`, in UTC. */
  submittedAt?: string;
  /** What Moodle holds already. On a scale, a grade is its label's position, from 1. */
  grade?: number;
  comment?: string;
  locked?: boolean;
};

export type MoodleOptions = {
  people: MoodlePerson[];
  language?: MoodleLanguage;
  /** 100 by default. */
  maxGrade?: number;
  scale?: string[];
  /** A manager sees `Participant N (Real Name)`. */
  blind?: boolean | "manager";
  /** Group ids by name. Giving this makes it a group assignment. */
  groups?: Record<string, number>;
  /** 4.0 names folders in the older way, and knows groups only by their members' numbers. */
  release?: "4.5" | "4.0";
  /** Whether Feedback comments is switched on, as it is by default. */
  comments?: boolean;
};

export type GradebookRow = {
  number: number;
  name: string;
  email: string;
  grade: number | null;
  /** HTML. */
  comment: string;
  /** Feedback files' text, by name. */
  files: Record<string, string>;
};

export type Student = GradebookRow & {
  person: MoodlePerson;
  /** Whoever holds this student's submission: themselves, or a member of their group. */
  work: MoodlePerson | undefined;
  /** When the grade record last changed; null while there is none. */
  modified: number | null;
};

export type Site = MoodleOptions & {
  language: MoodleLanguage;
  maxGrade: number;
  students: Student[];
  now: number;
};

const GRADED_AT = Date.parse("2026-05-14T15:20:30Z");
const OPENED_AT = Date.parse("2026-05-18T09:00:00Z");

export function createSite(options: MoodleOptions): Site {
  const students = options.people.map((person, index) => {
    const team = options.groups ? options.people.filter((p) => p.group === person.group) : [person];
    return {
      person,
      work: team.find((member) => member.files || member.onlineText),
      number: person.number ?? 4900 - index,
      name: person.name,
      email: person.email,
      grade: person.grade ?? null,
      comment: person.comment ?? "",
      files: {},
      modified: person.grade !== undefined || person.comment ? GRADED_AT : null,
    };
  });
  const { language = "en", maxGrade = 100 } = options;
  return { ...options, language, maxGrade, students, now: OPENED_AT };
}

export const groupIdOf = (site: Site, { person }: Student): number | undefined =>
  site.groups?.[person.group ?? ""];
