import { db } from "@/db/client";
import { composeForStaff } from "@/lib/anonymity/feedback";
import { isBlind } from "@/lib/anonymity/is-blind";
import { type Current, withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { loadEntries } from "@/lib/grading/entries";
import { loadPile } from "@/lib/grading/pile";
import type { NamedBytes } from "@/lib/notebook/types";
import { renderFeedbackFile } from "@/lib/render/feedback-file";
import { safeFileName } from "@/lib/text/words";

async function listPages(actor: Actor, current: Current) {
  const pages = (await loadEntries(current)).flatMap(({ student, handle, work }) =>
    work ? { handle, addressee: student.name, work } : [],
  );
  if (!isBlind(actor, current.assignment)) return pages;
  const works = new Map(pages.map(({ work }) => [work.submissionId, work]));
  return (await loadPile(actor, current)).flatMap(({ id, name }) => {
    const work = works.get(id);
    return work ? { handle: name, addressee: name, work } : [];
  });
}

/**
 * `<student>.html` for everyone who handed in work, or `<alias>.html` for anonymous work. Each is
 * made only when it is asked for.
 */
export async function exportFeedback(actor: Actor, assignmentId: string) {
  const { assignment, course } = await requireAssignment(actor, assignmentId, "marker");
  const current = await withCurrentVersion(db(), assignment);
  const pages = await listPages(actor, current);

  async function* files(): AsyncGenerator<NamedBytes> {
    const taken = new Set<string>();
    for (const { handle, addressee, work } of pages) {
      // Names that differ only in case are one file on Windows and macOS.
      let stem = safeFileName(handle);
      while (taken.has(stem.toLowerCase())) stem += "_";
      taken.add(stem.toLowerCase());
      const html = await renderFeedbackFile(
        await composeForStaff(actor, { course, current }, work, addressee),
      );
      yield { path: `${stem}.html`, bytes: new TextEncoder().encode(html) };
    }
  }

  const unfinished = pages.filter(({ work }) => work.result.total === null).length;
  return { name: assignment.name, unfinished, files: files() };
}
