import { defused, readCsv, readFloat, readTime } from "./moodle-php";
import { groupIdOf, type Site, type Student } from "./moodle-site";
import { say, type Word } from "./moodle-words";
import { unzip } from "./zip";

export type UploadOptions = {
  /** The box that allows updating records modified more recently in Moodle. */
  ignoreModified?: boolean;
};

const GUARD_SLACK_MS = 60_000;
const PLUGINS = ["assignsubmission_file", "assignsubmission_onlinetext", "assignfeedback_file"];

/** The grade that a cell sets, or null where Moodle passes over it. */
function gradeIn(site: Site, cell: string): number | null {
  if (cell.trim() === "") return null;
  if (site.scale) return site.scale.indexOf(cell) + 1 || null;
  const grade = readFloat(cell, say(site.language, "decimalMark"));
  return grade < 0 || grade > site.maxGrade ? null : grade;
}

/** Throws where Moodle shows an error. Everything else that it dislikes, it skips in silence. */
export function takeWorksheet(site: Site, csv: string, options: UploadOptions): void {
  const [header = [], ...rows] = readCsv(csv).map((cells) => cells.map(defused));
  if (rows.some((cells) => cells.length !== header.length)) {
    throw new Error("Moodle refused the worksheet: its rows differ in length");
  }
  const column = (word: Word) => header.indexOf(say(site.language, word));
  if (Math.min(column("identifier"), column("grade"), column("modified")) < 0) {
    throw new Error("Moodle refused the worksheet: a required column is missing");
  }
  const prefixBytes = Buffer.byteLength(say(site.language, "participant"));
  for (const cells of rows) {
    const cell = (word: Word) => cells[column(word)] ?? "";
    const number = Buffer.from(cell("identifier")).subarray(prefixBytes).toString();
    const student = site.students.find((one) => String(one.number) === number);
    if (!student) continue;
    const isStale = (student.modified ?? 0) > readTime(cell("modified")) + GUARD_SLACK_MS;
    if (isStale && !options.ignoreModified) continue;
    const grade = gradeIn(site, cell("grade"));
    if (grade !== null && grade !== student.grade && !student.person.locked) {
      Object.assign(student, { grade, modified: site.now });
    }
    if (site.comments !== false && column("comments") > 0 && cell("comments") !== student.comment) {
      Object.assign(student, { comment: cell("comments"), modified: site.now });
    }
  }
}

function addressees(site: Site, path: string): { students: Student[]; name: string } | null {
  const segments = path.split("/");
  const byGroup = site.groups && site.release !== "4.0";
  for (const [index, segment] of segments.entries()) {
    const [, number, kind, plugin, ...rest] = segment.split("_");
    const students = site.students.filter((student) => {
      const id = byGroup ? groupIdOf(site, student) : student.number;
      return id !== undefined && String(id) === number;
    });
    const understood = site.release !== "4.0" || rest.length > 0;
    if (students.length === 0 || !understood || !PLUGINS.includes(`${kind}_${plugin}`)) continue;
    const name = [rest.join("_"), ...segments.slice(index + 1)].filter(Boolean).join("/");
    return { students, name };
  }
  return null;
}

/** Gives the entries that Moodle ignored, which the real one does not reveal. */
export async function takeFeedback(site: Site, zip: Uint8Array): Promise<{ ignored: string[] }> {
  const ignored: string[] = [];
  for (const { path, bytes } of await unzip(zip)) {
    const hidden = /^[.~]/.test(path.split("/").at(-1) ?? "");
    const { students = [], name = "" } = (hidden ? null : addressees(site, path)) ?? {};
    const receivers = students.filter((student) => {
      const own = student.work?.files?.[name];
      return own === undefined || !bytes.equals(Buffer.from(own));
    });
    if (receivers.length === 0) ignored.push(path);
    for (const student of receivers) {
      student.files[name] = bytes.toString();
      student.modified = site.now;
    }
  }
  return { ignored };
}
