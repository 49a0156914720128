import type { Happening, LoggedTerms } from "./happening";

/** A happening is put into words in the browser, on the reader's own clock. */
export type OwnEvent = { at: string } & ({ text: string } | { happening: Happening });

type Logged = { enrolmentId: string | null; happening: Happening; createdAt: Date };

type Reader = {
  section: string | null;
  publishedAt: Date | null;
  /** Since when they see feedback. */
  feedbackAt: Date | null;
};

/** Shown as they are. Whatever is added to the log is kept from students until it is named here. */
const TOLD: Happening["kind"][] = [
  "rules",
  "published",
  "downloaded",
  "solutions_downloaded",
  "checked",
  "enrolment",
  "team_work",
];

const isSince = (time: Date, start: Date | null) => start !== null && time >= start;

const unadjusted = ({ adjustment, adjustmentReason, ...rest }: Partial<LoggedTerms>) => rest;

function censor({ enrolmentId, happening, createdAt }: Logged, reader: Reader) {
  // What staff tried out before publishing was never the class's.
  if (enrolmentId === null && !isSince(createdAt, reader.publishedAt)) return undefined;
  if (happening.kind === "section") {
    return happening.section === reader.section ? happening : undefined;
  }
  if (happening.kind !== "terms") return TOLD.includes(happening.kind) ? happening : undefined;
  // An adjustment is part of the mark. One that was undone before feedback is never told.
  const isTold = isSince(createdAt, reader.feedbackAt);
  const after = isTold ? happening.after : unadjusted(happening.after);
  const before = unadjusted(happening.before);
  return Object.keys(after).length > 0 ? { ...happening, before, after } : undefined;
}

/** A line of the log as its student may read it. */
export function shownToStudent(row: Logged, reader: Reader): OwnEvent | undefined {
  const happening = censor(row, reader);
  return happening && { at: row.createdAt.toISOString(), happening };
}
