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

const isSince = (time: Date, start: Date | null) => start !== null && time >= start;

const unadjusted = ({ adjustment, adjustmentReason, ...rest }: Partial<LoggedTerms>) => rest;

function censor({ enrolmentId, happening, createdAt }: Logged, reader: Reader) {
  // What staff tried out before publishing was never the class's.
  if (enrolmentId === null && !isSince(createdAt, reader.publishedAt)) return undefined;
  switch (happening.kind) {
    case "terms": {
      // An adjustment is part of the mark. One that was undone before feedback is never told.
      const isTold = isSince(createdAt, reader.feedbackAt);
      const after = isTold ? happening.after : unadjusted(happening.after);
      const before = unadjusted(happening.before);
      return Object.keys(after).length > 0 ? { ...happening, before, after } : undefined;
    }
    case "section":
      return happening.section === reader.section ? happening : undefined;
    case "rules":
    case "published":
    case "downloaded":
    case "enrolment":
    case "team_work":
      return happening;
    default:
      return undefined;
  }
}

/** A line of the log as its student may read it. A kind that is not named here is kept from them. */
export function shownToStudent(row: Logged, reader: Reader): OwnEvent | undefined {
  const happening = censor(row, reader);
  return happening && { at: row.createdAt.toISOString(), happening };
}
