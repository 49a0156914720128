import { isDeepStrictEqual } from "node:util";
import type { lmsOrigins } from "@/db/schema";
import type { TermsRow } from "@/lib/deadlines/resolve-terms";
import type { TermsChange } from "@/lib/deadlines/write";
import type { DateOverride } from "@/lib/marks/dates";
import { describeDates } from "./report";

export type Origins = Omit<typeof lmsOrigins.$inferSelect, "assignmentId" | "enrolmentId">;

export const NO_ORIGINS: Origins = {
  sentDates: [],
  coveredDates: null,
  ownExcusal: false,
  team: null,
};

/** What to write for one student. `said` tells of the change, and `kept` of what stays unlike the LMS. */
export type Step = {
  change?: TermsChange;
  origins?: Partial<Origins>;
  said?: string;
  kept?: string;
};

export type Here = { row?: TermsRow; origins: Origins; lmsName: string };

export function followDates(
  { row, lmsName }: Here,
  lmsDates: DateOverride | null,
  zone: string,
): Step {
  if (isDeepStrictEqual(row?.lmsDates ?? null, lmsDates)) return {};
  const said = lmsDates
    ? `Own dates: ${describeDates(lmsDates, zone)}.`
    : `No longer has dates of their own from ${lmsName}.`;
  return { change: { lmsDates }, said };
}

/** One that was granted here may have been posted since, and must not come back as the LMS's own. */
export function followExcusal(here: Here, isExcused: boolean, wasTakenBack: boolean): Step {
  const { row, origins, lmsName } = here;
  if (!isExcused) {
    const lifted = { change: { lmsExcused: false }, said: `No longer excused in ${lmsName}.` };
    return { origins: { ownExcusal: false }, ...(row?.lmsExcused && lifted) };
  }
  if (row?.lmsExcused) return {};
  if (row?.excused) return { origins: { ownExcusal: true } };
  if (!origins.ownExcusal && !wasTakenBack)
    return { change: { lmsExcused: true }, said: "Excused." };
  const kept = `The excusal was taken back here, but ${lmsName} has it until grades are posted.`;
  return { origins: { ownExcusal: true }, kept };
}

/** Only a move in the LMS moves anybody, and never out of a team that they were put in here. */
export function followTeam({ row, origins, lmsName }: Here, team: string | null): Step {
  const present = row?.team ?? null;
  if (team === origins.team) return {};
  if (team === present) return { origins: { team } };
  if (present === null || present === origins.team) {
    const said = team ? `In the team ${team}.` : "No longer in a team.";
    return { change: { team }, origins: { team }, said };
  }
  if (team === null) return { origins: { team } };
  return { kept: `Stays in the team ${present}, as set here. ${lmsName} has ${team}.` };
}
