import { db } from "@/db/client";
import { isBlind } from "@/lib/anonymity/is-blind";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { loadPeople, loadStandings } from "@/lib/grading/standings";
import { compareClass } from "./compare-class";

type Input = {
  assignmentId: string;
  limit: number;
  onProgress?: (done: number, total: number) => void;
};

/** For the command line: the ranked pairs, each side as its authors' handles in order. */
export async function reportSimilarity(actor: Actor, { assignmentId, limit, onProgress }: Input) {
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  if (isBlind(actor, assignment)) {
    throw new UserError("Marking is anonymous, so the pairs cannot be named.", "forbidden");
  }
  const current = await withCurrentVersion(db(), assignment);
  const { rows } = await loadStandings(current, await loadPeople(assignment.courseId));
  const authors = Map.groupBy(
    rows.filter(({ work }) => work).sort((a, b) => a.handle.localeCompare(b.handle, "en")),
    ({ work }) => work?.attempt.submissionId ?? "",
  );
  const { pairs, found, coverage } = await compareClass(current.version, [...authors.keys()], {
    limit,
    onProgress: (done) => onProgress?.(done, authors.size),
  });
  const handlesOf = (id: string) => authors.get(id)?.map(({ handle }) => handle) ?? [];
  return {
    pairs: pairs.map(({ a, b, score }) => ({ a: handlesOf(a), b: handlesOf(b), score })),
    found,
    coverage,
  };
}
