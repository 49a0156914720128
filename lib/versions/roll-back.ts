import { z } from "zod";
import { db } from "@/db/client";
import { loadVersions } from "@/lib/assignments/versions";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { lockAssignment } from "./proposals";
import { propose, refuseBlocked } from "./propose";

export const rollBackInput = z.object({ assignmentId: z.uuid(), number: z.int32() });

/** Proposes an earlier version's files again, read as they were then. */
export async function rollBack(actor: Actor, input: z.output<typeof rollBackInput>): Promise<void> {
  const { assignmentId, number } = input;
  await requireAssignment(actor, assignmentId, "instructor");
  await db().transaction(async (tx) => {
    const assignment = await lockAssignment(tx, assignmentId);
    const history = await loadVersions(tx, assignmentId);
    const restores = history.find((version) => version.number === number);
    if (!restores) throw notFound("version");
    if (restores === history[0]) {
      throw new UserError(`Version ${number} is the current version.`, "conflict");
    }
    const { files, reading } = restores;
    const summary = `Rolled back to version ${number}`;
    refuseBlocked(await propose(tx, actor, assignment, { files, reading, summary, restores }));
  });
}
