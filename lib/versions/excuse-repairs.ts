import type { SubmissionRepair } from "@/lib/dialects/submission";

/** Against the source that is being used, and against an earlier version. */
type Evidence = {
  version: number;
  /** What even an untouched copy of that version's release needs now. */
  untouched: SubmissionRepair[];
  /** What this work needed under that version. */
  before: SubmissionRepair[];
};

/** By its cell, as an answered cell may need another repair than an untouched one for the same change. */
const keyOf = ({ notebook, cellId, kind, message }: SubmissionRepair) =>
  JSON.stringify([notebook, cellId ?? message, kind === "missing" || kind === "reinserted"]);

/** A message may give a cell's number, which shifts from version to version. */
const gistOf = ({ message }: SubmissionRepair) => message.replace(/cell \d+/g, "cell");

export function sharedWith(repairs: SubmissionRepair[], others: SubmissionRepair[]) {
  const keys = new Set(others.map(keyOf));
  return repairs.filter((repair) => keys.has(keyOf(repair)));
}

/** The two that leave something in the notebook for a marker to wonder at. */
const EXPLANATIONS: Partial<Record<SubmissionRepair["kind"], string>> = {
  restored: "has been changed by the instructor since",
  missing: "was not in",
};

const subjectOf = ({ message }: SubmissionRepair): string =>
  /^(.+?) (?:was|had) /.exec(message)?.[1] ?? "This cell";

/** Leaves out, or rewords, the repairs that are the instructor's changes and not the student's. */
export function excuseRepairs(
  repairs: SubmissionRepair[],
  { version, untouched, before }: Evidence,
) {
  const suspect = new Set(sharedWith(repairs, untouched));
  const own = new Set(repairs.filter((repair) => !suspect.has(repair)).map(gistOf));
  // The student may have changed the very cell that the instructor did.
  const doubted = new Set(
    before.filter((repair) => !own.has(gistOf(repair))).map(({ kind }) => kind),
  );
  return repairs.flatMap((repair) => {
    if (!suspect.has(repair) || doubted.has(repair.kind)) return repair;
    const what = EXPLANATIONS[repair.kind];
    if (!what) return [];
    return {
      ...repair,
      message: `${subjectOf(repair)} ${what} version ${version}, which the student had.`,
    };
  });
}
