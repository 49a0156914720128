import { UserError } from "@/lib/errors";
import { type DateOverride, type Dates, isAfter } from "@/lib/marks/dates";
import { formatInstant } from "@/lib/text/time";

function faultIn({ opensAt, dueAt, cutoffAt }: Dates, timeZone: string): string | undefined {
  const at = (instant: string) => formatInstant(instant, timeZone);
  const end = dueAt ?? cutoffAt;
  if (opensAt && end && !isAfter(end, opensAt)) {
    return `opening time (${at(opensAt)}) must be before the ${dueAt ? "due time" : "cut-off"} (${at(end)}).`;
  }
  if (dueAt && cutoffAt && isAfter(dueAt, cutoffAt)) {
    return `cut-off (${at(cutoffAt)}) cannot be before the due time (${at(dueAt)}).`;
  }
}

/** A cut-off that a section inherits gives way to its own due time, so it is never at fault. */
export function refuseSectionOrder(
  whole: Dates,
  section: string,
  own: DateOverride,
  timeZone: string,
) {
  const dates = { ...whole, ...own };
  const givesWay = dates.dueAt !== null && own.cutoffAt === undefined;
  const fault = faultIn(givesWay ? { ...dates, cutoffAt: null } : dates, timeZone);
  if (fault) throw new UserError(`In section ${section}, the ${fault}`);
}

export function refuseClassOrder(dates: Dates, timeZone: string): void {
  const fault = faultIn(dates, timeZone);
  if (fault) throw new UserError(`The ${fault}`);
}
