import { z } from "zod";
import { LmsError } from "@/lib/integrations/lms/error";
import type { MoodleClient } from "./client";
import type { Params } from "./form";
import { warningsReply } from "./replies";

const PAGE_SIZE = 250;
const NO_RECORDS = "3";

/** A short page need not be the last: Moodle drops users whom the caller may not see. */
export async function readPages<T extends { id: number }>(
  readPage: (from: number, size: number) => Promise<T[]>,
): Promise<T[]> {
  const found = new Map<number, T>();
  for (let from = 0; ; from += PAGE_SIZE) {
    const before = found.size;
    for (const row of await readPage(from, PAGE_SIZE)) found.set(row.id, row);
    if (found.size === before) return [...found.values()];
  }
}

const FUNCTIONS = {
  submissions: "mod_assign_get_submissions",
  grades: "mod_assign_get_grades",
  userflags: "mod_assign_get_user_flags",
};

/** These refuse with a mere warning, which must not pass for an empty class. */
export async function readRows<T>(
  client: MoodleClient,
  assignmentId: number,
  kind: keyof typeof FUNCTIONS,
  row: z.ZodType<T>,
  more: Params = {},
): Promise<T[]> {
  const { assignments, warnings } = await client.read(
    FUNCTIONS[kind],
    { assignmentids: [assignmentId], ...more },
    z.object({ assignments: z.array(z.object({ [kind]: z.array(row) })), warnings: warningsReply }),
  );
  const refusal = warnings.find(({ warningcode }) => warningcode !== NO_RECORDS);
  if (!refusal) return assignments.flatMap((one) => one[kind] ?? []);
  throw new LmsError(
    "refused",
    `Moodle does not show this account the assignment's records (${client.quote(refusal.message)}). Use the token of a teacher of the course.`,
  );
}
