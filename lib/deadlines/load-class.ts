import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Assignment } from "@/lib/auth/access";
import { loadStandingAttempts } from "@/lib/grading/contenders";
import { loadPeople, loadStandings } from "@/lib/grading/standings";
import { reviewTeams } from "./team-work";

/** Every student's standing and attempts, and what their teams have handed in. */
export async function loadClass(assignment: Assignment) {
  const [current, people, attemptsOf] = await Promise.all([
    withCurrentVersion(db(), assignment),
    loadPeople(assignment.courseId),
    loadStandingAttempts(db(), assignment.id),
  ]);
  const { rows } = await loadStandings(current, people);
  const members = rows.map((row) => ({
    ...row,
    id: row.student.id,
    team: row.terms.team,
    attempts: attemptsOf.get(row.student.id) ?? [],
    counted: row.work?.attempt,
  }));
  const { work: teamWork, flags } = reviewTeams(members, assignment.counting === "latest");
  // Nobody expects work of them, so none is offered.
  for (const { id, terms } of members) {
    if ((terms.dropped || terms.excused) && flags.get(id) === "lacks") flags.delete(id);
  }
  return { current, members, teamWork, flags };
}

export type Class = Awaited<ReturnType<typeof loadClass>>;
