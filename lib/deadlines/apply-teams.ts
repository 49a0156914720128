import { db } from "@/db/client";
import { isBlind } from "@/lib/anonymity/is-blind";
import { withCurrentVersion } from "@/lib/assignments/versions";
import type { Assignment, Course, Enrolment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { isQuiz } from "@/lib/dialects/reading";
import { UserError } from "@/lib/errors";
import { loadStandingAttempts } from "@/lib/grading/contenders";
import { holdTerms } from "./editing";
import { foreseeImpact } from "./impact";
import { loadExceptions } from "./load-terms";
import { NO_EXCEPTIONS } from "./own-exceptions";
import type { Exceptions } from "./resolve-terms";
import { writeManyTerms } from "./write";

/** `row` is a file's, or else just counts the lines. A null team is none. */
export type Placing = { row: number; student: Pick<Enrolment, "id" | "name">; team: string | null };

export type TeamLine = {
  row: number;
  who: string;
  team: string | null;
  outcome: "joined" | "moved" | "left" | "unchanged" | "refused";
  reason?: string;
};

/** A team keeps its first spelling, so that "otters" does not found a second Otters. */
function settle(placings: Placing[], { students }: Exceptions) {
  const moving = new Set(placings.map(({ student }) => student.id));
  const staying = [...students.values()].filter(({ enrolmentId }) => !moving.has(enrolmentId));
  const names = [...staying, ...placings].flatMap(({ team }) => team ?? []);
  const spellings = new Map(names.toReversed().map((name) => [name.toLowerCase(), name]));
  return placings.map((placing) => ({
    ...placing,
    team: spellings.get(placing.team?.toLowerCase() ?? "") ?? null,
    was: students.get(placing.student.id)?.team ?? null,
  }));
}

function outcomeOf(was: string | null, team: string | null): TeamLine["outcome"] {
  if (was === team) return "unchanged";
  if (was === null) return "joined";
  return team === null ? "left" : "moved";
}

export type TeamsReport = Awaited<ReturnType<typeof applyTeams>>;

/** For a use case that has checked access. It changes who is in a team, and moves no attempt. */
export async function applyTeams(
  actor: Actor,
  { assignment, course }: { assignment: Assignment; course: Course },
  placings: Placing[],
  preview: boolean,
) {
  const assignmentId = assignment.id;
  if (
    isQuiz((await withCurrentVersion(db(), assignment)).version) &&
    placings.some(({ team }) => team)
  ) {
    throw new UserError("A quiz has no teams: each student answers their own.");
  }
  const settled = preview
    ? settle(placings, await loadExceptions(db(), assignmentId))
    : await db().transaction(async (tx) => {
        await holdTerms(tx, assignmentId);
        const all = settle(placings, await loadExceptions(tx, assignmentId));
        const moved = all.filter(({ team, was }) => team !== was);
        await writeManyTerms(
          tx,
          actor,
          assignmentId,
          new Map(moved.map(({ student, team }) => [student.id, { team }])),
        );
        return all;
      });

  const blind = isBlind(actor, assignment);
  const attemptsOf = blind ? undefined : await loadStandingAttempts(db(), assignmentId);
  const lines = settled.map(({ row, student, team, was }): TeamLine => {
    const said = [
      was !== null && `Was in ${was}.`,
      attemptsOf?.has(student.id) && "Keeps the work that is handed in, and its mark.",
    ];
    const reason = team === was ? "" : said.filter(Boolean).join(" ");
    return { row, who: student.name, team, outcome: outcomeOf(was, team), reason };
  });
  // A team shares its latest due time, so who is in it can make its work late or on time.
  const impact =
    preview && !blind
      ? await foreseeImpact(assignment, course.timeZone, ({ exceptions }) => {
          const students = new Map(exceptions.students);
          for (const { student, team } of settled) {
            const whose = { assignmentId, enrolmentId: student.id };
            students.set(student.id, {
              ...NO_EXCEPTIONS,
              ...students.get(student.id),
              ...whose,
              team,
            });
          }
          return { exceptions: { ...exceptions, students } };
        })
      : null;
  return { lines, impact, notes: [] as string[] };
}
