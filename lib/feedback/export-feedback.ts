import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadEntries } from "@/lib/grading/entries";
import type { NamedBytes } from "@/lib/notebook/types";
import { renderFeedbackFile } from "@/lib/render/feedback-file";
import { safeFileName } from "@/lib/text/words";
import { composeFeedback } from "./compose";

/** `<student>.html` for everyone who handed in work, each made only when it is asked for. */
export async function exportFeedback(actor: Actor, assignmentId: string) {
  const { assignment, course } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const entries = await loadEntries(current);

  async function* files(): AsyncGenerator<NamedBytes> {
    const taken = new Set<string>();
    for (const { student, handle, work } of entries) {
      if (!work) continue;
      // Names that differ only in case are one file on Windows and macOS.
      let stem = safeFileName(handle);
      while (taken.has(stem.toLowerCase())) stem += "_";
      taken.add(stem.toLowerCase());
      const html = await renderFeedbackFile(
        await composeFeedback(course, current, work, student.name),
      );
      yield { path: `${stem}.html`, bytes: new TextEncoder().encode(html) };
    }
  }

  const unfinished = entries.filter(({ work }) => work?.result.total === null).length;
  return { name: assignment.name, unfinished, files: files() };
}
