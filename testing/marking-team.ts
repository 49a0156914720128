import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { assignments } from "@/db/schema";
import type { Actor } from "@/lib/auth/actor";
import { getScripts } from "@/lib/grading/get-scripts";
import { saveMark } from "@/lib/grading/save-mark";
import { writeIpynb } from "@/lib/notebook/ipynb";
import { storeFiles } from "@/lib/storage/files";
import { recordAttempts } from "@/lib/submissions/record-attempts";
import { newAssignment } from "./course";
import { answered, namedBytes } from "./course-files";
import { manualCell, notebookOf, prose, write } from "./nbgrader";

const TWO_ESSAYS = notebookOf([
  manualCell(prose("why", "The Moon raises a bulge on each side."), 10),
  manualCell(prose("when", "At new and full moon."), 5),
]);

/** An assignment of two written questions, `why` and `when`, whose work is never run. */
export async function newMarking(timeZone?: string) {
  const hw = await newAssignment({ "hw.ipynb": writeIpynb(TWO_ESSAYS) }, timeZone);
  const { assignmentId } = hw;
  let drafts = 0;

  /** Different answers each time, from one student or a team. Gives the submission's id. */
  async function submit(...enrolmentIds: string[]): Promise<string> {
    const text = `Draft ${++drafts}.`;
    const notebook = answered(TWO_ESSAYS, write("why", text), write("when", text));
    const work = { enrolmentIds, files: await storeFiles(namedBytes({ "hw.ipynb": notebook })) };
    const [recorded] = await db().transaction((tx) =>
      recordAttempts(tx, assignmentId, [work], "upload"),
    );
    return recorded?.submissionId ?? "";
  }

  return {
    ...hw,
    submit,
    /** Enrols students who each hand in. Gives their submissions' ids, in the pile's order. */
    fill: (count: number) =>
      Array.fromAsync({ length: count }, async (_, at) => submit(await hw.enrol(`S${100 + at}`))),
    give: (actor: Actor, submissionId: string, questionId: string, points: number, revision = 0) =>
      saveMark(actor, { submissionId, questionId, points, comment: "", revision }),
    scripts: async (actor: Actor) => (await getScripts(actor, assignmentId)).scripts,
    makeAnonymous: () =>
      db().update(assignments).set({ anonymous: true }).where(eq(assignments.id, assignmentId)),
  };
}
