import { cleanFileName, csvLine, flatten } from "./moodle-php";
import { groupIdOf, type Site, type Student } from "./moodle-site";
import { say, sayDate, type Word } from "./moodle-words";
import { buildZip } from "./zip";

export type DownloadOptions = {
  /** False is the "Download submissions in folders" preference switched off. */
  folders?: boolean;
  /** A folder around everything, as left by unzipping and zipping again. */
  wrapper?: string;
};

type Column = [header: Word, shown: unknown, cell: (student: Student) => string | undefined];

const groupName = (site: Site, { person }: Student): string =>
  person.group ?? say(site.language, "defaultGroup");

function columnsOf(site: Site): Column[] {
  const word = (key: Word) => say(site.language, key);
  const decimal = (value: number) => value.toFixed(2).replace(".", word("decimalMark"));
  const date = (time: number | null) => (time === null ? "-" : sayDate(site.language, time));
  const anyone = (field: "username" | "studentNumber" | "onlineText") =>
    site.people.some((person) => person[field]);
  const masked = (s: Student) => `${word("participant").trim()} ${s.number} (${s.name})`;
  const status = ({ work }: Student) => (work ? (work.draft ? "draft" : "handedIn") : "missing");
  const grade = (value: number) => (site.scale ? site.scale[value - 1] : decimal(value));
  const submittedAt = ({ work }: Student) =>
    work ? Date.parse(`${work.submittedAt ?? "2026-05-12T13:07"}Z`) : null;
  return [
    ["identifier", true, (s) => word("participant") + s.number],
    ["name", site.blind !== true, (s) => (site.blind ? masked(s) : s.name)],
    ["username", !site.blind && anyone("username"), (s) => s.person.username],
    ["studentNumber", !site.blind && anyone("studentNumber"), (s) => s.person.studentNumber],
    ["email", !site.blind, (s) => s.email],
    ["status", true, (s) => `${word(status(s))} -  - `],
    ["group", site.groups, (s) => groupName(site, s)],
    ["grade", true, (s) => (s.grade === null ? "" : grade(s.grade))],
    ["maximum", !site.scale, () => decimal(site.maxGrade)],
    ["scale", site.scale, () => site.scale?.join("   ")],
    ["changeable", true, (s) => word(s.person.locked ? "no" : "yes")],
    ["submitted", true, (s) => date(submittedAt(s))],
    ["onlineText", anyone("onlineText"), (s) => flatten(s.work?.onlineText ?? "")],
    ["modified", true, (s) => date(s.modified)],
    ["comments", site.comments !== false, (s) => flatten(s.comment)],
  ];
}

export function worksheetOf(site: Site): Buffer {
  const columns = columnsOf(site).filter(([, shown]) => shown);
  const header = columns.map(([word]) => say(site.language, word));
  const rows = site.students.map((student) => columns.map(([, , cell]) => cell(student) ?? ""));
  return Buffer.from(`\uFEFF${[header, ...rows].map(csvLine).join("")}`);
}

function labelOf(site: Site, student: Student): string {
  const name = cleanFileName(site.blind ? say(site.language, "participant").trim() : student.name);
  if (!site.groups) return `${name}_${student.number}`;
  const group = cleanFileName(groupName(site, student));
  if (site.release === "4.0") return `${group}-${name}_${student.number}`;
  const id = groupIdOf(site, student);
  return id === undefined ? group : `${group}_${id}`;
}

export function submissionsOf(site: Site, { folders = true, wrapper }: DownloadOptions): Buffer {
  const workByLabel = new Map(site.students.map((s) => [labelOf(site, s), s.work]));
  const textFile = site.language === "fr" ? "texteenligne.html" : "onlinetext.html";
  const entries = [...workByLabel].flatMap(([label, work]) => {
    const entry = (type: string, path: string, content: string | Uint8Array) => {
      const prefix = `${wrapper ? `${wrapper}/` : ""}${label}_assignsubmission_${type}`;
      const inFolder = `${site.release === "4.0" ? "_" : ""}/${path}`;
      return { name: prefix + (folders ? inFolder : `_${path.split("/").at(-1)}`), content };
    };
    return [
      ...Object.entries(work?.files ?? {}).map(([path, content]) => entry("file", path, content)),
      ...(work?.onlineText ? [entry("onlinetext", textFile, work.onlineText)] : []),
    ];
  });
  return buildZip(entries);
}
