import { and, desc, eq, inArray, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { activity, enrolments } from "@/db/schema";
import { describeHappening } from "@/lib/activity/describe";
import type { Happening, LoggedTerms } from "@/lib/activity/happening";
import { isBlind } from "@/lib/anonymity/is-blind";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";

export const getDeadlineLogInput = z.object({
  assignmentId: z.uuid(),
  /** The `next` of the page before. */
  before: z.coerce.number().int().positive().optional(),
});

const PAGE = 200;
const KINDS: Happening["kind"][] = ["rules", "section", "terms", "enrolment", "team_work"];

const unlinked = ({
  adjustment,
  adjustmentReason,
  chosenSubmissionId,
  ...rest
}: Partial<LoggedTerms>) => rest;

/** Without whatever says that a student has handed in, or bears on their mark alone. */
function veiled(happening: Happening): Happening | undefined {
  if (happening.kind === "team_work") return undefined;
  if (happening.kind !== "terms") return happening;
  const [before, after] = [unlinked(happening.before), unlinked(happening.after)];
  return Object.keys(after).length > 0 ? { kind: "terms", before, after } : undefined;
}

export type DeadlineLog = Awaited<ReturnType<typeof getDeadlineLog>>;

/** Every change to an assignment's dates, rules, exceptions and teams, newest first. */
export async function getDeadlineLog(actor: Actor, input: z.output<typeof getDeadlineLogInput>) {
  const { assignment, course } = await requireAssignment(actor, input.assignmentId, "marker");
  const { id, who, happening, createdAt } = activity;
  const rows = await db()
    .select({ id, who, happening, createdAt, student: enrolments.name })
    .from(activity)
    .leftJoin(enrolments, eq(enrolments.id, activity.enrolmentId))
    .where(
      and(
        eq(activity.assignmentId, assignment.id),
        inArray(sql`${happening}->>'kind'`, KINDS),
        input.before ? lt(id, input.before) : undefined,
      ),
    )
    .orderBy(desc(id))
    .limit(PAGE + 1);
  const lines = rows.slice(0, PAGE).flatMap(({ happening, createdAt, ...line }) => {
    const shown = isBlind(actor, assignment) ? veiled(happening) : happening;
    if (!shown) return [];
    return {
      ...line,
      at: createdAt.toISOString(),
      what: describeHappening(shown, course.timeZone),
    };
  });
  return { lines, next: rows.length > PAGE ? rows[PAGE - 1]?.id : undefined };
}
