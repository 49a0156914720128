import type { z } from "zod";
import { db } from "@/db/client";
import { only } from "@/db/rows";
import type { Actor } from "@/lib/auth/actor";
import { importRoster } from "@/lib/courses/import-roster";
import { getDeadlineLog } from "@/lib/deadlines/get-deadline-log";
import { getDeadlines } from "@/lib/deadlines/get-deadlines";
import { setRules, setRulesInput } from "@/lib/deadlines/set-rules";
import { setTerms, setTermsInput } from "@/lib/deadlines/set-terms";
import { storeFiles } from "@/lib/storage/files";
import { recordAttempts } from "@/lib/submissions/record-attempts";
import type { TestAssignment } from "./course";
import { essay } from "./course-files";

type Change<Schema extends z.ZodType<{ change: object }, { change: object }>> =
  z.input<Schema>["change"];
type Seen = Record<string, unknown>;

/** What an instructor does on an assignment's Deadlines page. Students are named by first name. */
export function deadlinesOf(hw: TestAssignment) {
  const { instructor, courseId, assignmentId } = hw;
  const page = (actor: Actor = instructor) => getDeadlines(actor, assignmentId);
  const row = async (who: string, actor?: Actor) =>
    only((await page(actor)).students.filter(({ name }) => name.startsWith(who)));
  const idsOf = (names: string[]) => Array.fromAsync(names, async (who) => (await row(who)).id);
  return {
    ...{ page, row, idsOf },
    totals: async () => (await page()).students.map(({ work }) => work?.total),
    log: async (actor: Actor = instructor) =>
      (await getDeadlineLog(actor, { assignmentId })).lines.map(
        ({ student, what }) => `${student ?? "All"}: ${what}`,
      ),
    rules: async (change: Change<typeof setRulesInput>, seen?: Seen) =>
      setRules(instructor, setRulesInput.parse({ assignmentId, change, seen })),
    grant: async (names: string[], change: Change<typeof setTermsInput>, seen?: Seen) =>
      setTerms(
        instructor,
        setTermsInput.parse({ assignmentId, enrolmentIds: await idsOf(names), change, seen }),
      ),
    roster: async (csv: string, preview = false) =>
      importRoster(instructor, {
        courseId,
        uploadId: only(await hw.upload({ "roster.csv": csv })),
        preview,
      }),
    /** One essay for all of these students, handed in at that time UTC and marked. */
    async handIn(names: string[], at: string, points: number) {
      const files = await storeFiles([
        { path: "hw.ipynb", bytes: Buffer.from(essay(`${names} ${at}`)) },
      ]);
      const work = { enrolmentIds: await idsOf(names), files, submittedAt: new Date(`${at}Z`) };
      const recorded = await db().transaction((tx) =>
        recordAttempts(tx, assignmentId, [work], "student"),
      );
      await hw.mark((await row(names[0] ?? "")).name, "why", points);
      return only(recorded).submissionId ?? "";
    },
  };
}

export const ROSTER = `Name,Email,Username,Section
Ada Byron,ada@example.edu,ada,A
Bo Lind,bo@example.edu,bo,A
Cy Moss,cy@example.edu,cy,B
Di Okafor,di@example.edu,di,B`;
