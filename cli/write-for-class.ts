import type { Actor } from "@/lib/auth/actor";
import type { NamedBytes } from "@/lib/notebook/types";
import { plural } from "@/lib/text/words";
import type { CourseOptions } from "./options";
import { printProgress, writeFiles } from "./output";
import { locateAssignment, selectAssignment, warnIfUngraded } from "./select-assignment";
import { inSession } from "./session";

type Export = (
  actor: Actor,
  assignmentId: string,
) => Promise<{ files: AsyncIterable<NamedBytes>; unfinished: number }>;

/** The action of a command that writes files for everyone who handed in work, and runs nothing. */
export const writeForClass =
  (exportFiles: Export) =>
  async (name: string, options: CourseOptions & { output: string }): Promise<void> => {
    const wanted = await locateAssignment(name, options);
    await inSession(async (session) => {
      const { assignmentId } = await selectAssignment(session, wanted);
      await warnIfUngraded(session, assignmentId);
      const { files, unfinished } = await exportFiles(session.actor, assignmentId);
      await writeFiles(options.output, files, session.signal);
      if (unfinished > 0) {
        printProgress(`Marking is not finished for ${plural(unfinished, "student")}.`);
      }
    });
  };
