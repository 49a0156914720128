import type { OwnDates } from "@/lib/marks/dates";
import { dueOrCutoff } from "@/lib/marks/dates";
import { isPast } from "@/lib/marks/deadline";
import { isBusy } from "@/lib/marks/statuses";
import { latest, MINUTE } from "@/lib/schedule/plan/line";
import { timeOf } from "@/lib/schedule/store";
import type { Student } from "@/lib/schedule/types";
import type { StoredFile } from "@/lib/storage/files";
import type { Notice } from "./types";

const REMINDER_MS = 24 * 60 * MINUTE;
/** A marker may not have finished, and one message should do for all that they change. */
const CORRECTION_MS = 10 * MINUTE;
const MOST_FILES = 20;

export type Setting = {
  name: string;
  /** A time with its zone. */
  clock(time: number): string;
  /** Since when it has been published, or open if it is a quiz. */
  offeredAt: number | null;
  takesHandIns: boolean;
  feedbackAt: number | null;
  feedbackAfterDeadline: boolean;
  /** How long marks must have been left alone before later work's feedback shows. */
  quietMs: number;
  /** Since when mail has been on. */
  since: number;
};

export type Reader = Student & {
  dates: OwnDates;
  seesFeedback: boolean;
  receipts: { number: number; at: number; storedAt: number; files: StoredFile[] }[];
  /** When they or a teammate were last given an extension here. */
  extendedAt: number | null;
  /** When a date, a penalty or an adjustment that bears on them last changed. */
  termsChangedAt: number | null;
  /** The key of the last notice about feedback that they were sent. */
  told?: string;
};

type Own = Omit<Notice, "enrolmentId">;

function dueWords({ dates }: Reader, { clock }: Setting): string {
  const [due, cutoff] = [timeOf(dates.dueAt), timeOf(dates.cutoffAt)];
  const lines = [due && `It is due ${clock(due)}.`];
  if (cutoff !== due) lines.push(cutoff && `Nothing is taken after ${clock(cutoff)}.`);
  return lines.filter(Boolean).join(" ");
}

function beforeDeadline(reader: Reader, setting: Setting, now: number): Own[] {
  const { name, offeredAt, takesHandIns } = setting;
  const { dates, deadlineAt, opensAt, work, grade, extendedAt } = reader;
  if (grade === "excused") return [];
  const say = (subject: string, first: string) => () => ({
    subject,
    body: `${first} ${dueWords(reader, setting)}`.trim(),
  });
  const notices: Own[] = [];
  const isExtended = ["extension", "team"].includes(dates.reason);
  if (extendedAt && isExtended && !isPast(reader.cutoffAt ?? deadlineAt, now)) {
    const write = say(`More time for ${name}`, `You have been given more time for ${name}.`);
    const key = `${dates.dueAt} ${dates.cutoffAt}`;
    notices.push({ kind: "extension", key, at: extendedAt, write });
  }
  if (offeredAt === null || isPast(deadlineAt, now) || work) return notices;
  const openAt = Math.max(offeredAt, opensAt ?? 0);
  const write = say(`${name} is open`, `${name} is open.`);
  notices.push({ kind: "open", key: "", at: openAt, write });
  const due = timeOf(dueOrCutoff(dates));
  // Whoever has just been told of the time needs no reminder of it.
  if (due && takesHandIns && now < due && Math.max(openAt, extendedAt ?? 0) < due - REMINDER_MS) {
    const write = say(`${name} is due soon`, `Nothing has been handed in for ${name} in Markbook.`);
    // It is of use until the deadline, however lately mail was switched on.
    const at = Math.max(due - REMINDER_MS, setting.since);
    notices.push({ kind: "reminder", key: String(due), at, write });
  }
  return notices;
}

const receipts = (reader: Reader, { name, clock }: Setting): Own[] =>
  reader.receipts.map(({ number, at, storedAt, files }) => ({
    ...{ kind: "receipt", key: String(number), at: storedAt },
    write: () => ({
      subject: `Receipt for ${name}`,
      body: [
        `Attempt ${number} at ${name} was received ${clock(at)}. The SHA-256 of each file:\n`,
        ...files.slice(0, MOST_FILES).map(({ hash, path }) => `${hash}  ${path}`),
        ...(files.length > MOST_FILES ? ["The receipt in Markbook lists the rest."] : []),
      ].join("\n"),
    }),
  }));

function aboutFeedback(reader: Reader, setting: Setting): Own[] {
  const { name, feedbackAt, feedbackAfterDeadline, quietMs, since } = setting;
  const { work, grade, told, deadlineAt } = reader;
  if (!reader.seesFeedback || !work || typeof grade !== "number") return [];
  if (feedbackAfterDeadline && (work.isFlagged || isBusy(work.status))) return [];
  if (told?.startsWith(`${grade} `)) return [];
  const shownAt = latest([feedbackAt, feedbackAfterDeadline ? deadlineAt : null]) ?? 0;
  const changedAt = latest([work.changedAt, told ? reader.termsChangedAt : null]) ?? 0;
  const key = `${grade} ${changedAt}`;
  if (!told && (shownAt >= since || changedAt <= shownAt)) {
    const subject = `Feedback on ${name} is ready`;
    const write = () => ({ subject, body: `You can now read your feedback on ${name}.` });
    const at = Math.max(shownAt, changedAt, (work.markedAt ?? 0) + quietMs);
    return [{ kind: "feedback", key, at, write }];
  }
  const subject = `Feedback on ${name} has changed`;
  const write = () => ({
    subject,
    body: `Your feedback on ${name} has changed. Have another look.`,
  });
  return changedAt < since
    ? []
    : [{ kind: "corrected", key, at: changedAt + CORRECTION_MS, write }];
}

/** Whatever there is to tell one student, now or at a time that is known already. */
export const noticesFor = (reader: Reader, setting: Setting, now: number): Notice[] =>
  [
    ...beforeDeadline(reader, setting, now),
    ...receipts(reader, setting),
    ...aboutFeedback(reader, setting),
  ].map((notice) => ({ ...notice, enrolmentId: reader.id }));
