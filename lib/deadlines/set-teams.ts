import { z } from "zod";
import { db } from "@/db/client";
import { notFound, requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { UserError } from "@/lib/errors";
import { lineSchema } from "@/lib/text/schemas";
import { applyTeams } from "./apply-teams";
import { loadTerms } from "./load-terms";
import { selectedAmong, selectionSchema } from "./selection";

const teamsInput = z.object({ assignmentId: z.uuid(), preview: z.boolean() });

export const setTeamInput = teamsInput.extend({
  enrolmentIds: selectionSchema,
  /** Null takes them out of their teams. */
  team: lineSchema("the team's name").nullable(),
});

export async function setTeam(actor: Actor, input: z.output<typeof setTeamInput>) {
  const found = await requireAssignment(actor, input.assignmentId, "instructor");
  const selected = selectedAmong(await loadTerms(db(), found.assignment), input.enrolmentIds);
  const staff = selected.find(({ student }) => student.role !== "student");
  if (staff && input.team) throw new UserError(`${staff.student.name} is on the course's staff.`);
  const placings = selected.map(({ student }, at) => ({ row: at + 1, student, team: input.team }));
  return applyTeams(actor, found, placings, input.preview);
}

export const copyTeamsInput = teamsInput.extend({ fromId: z.uuid() });

/** Makes the teams here the same as another assignment's, leaving out whoever has dropped. */
export async function copyTeams(actor: Actor, input: z.output<typeof copyTeamsInput>) {
  const found = await requireAssignment(actor, input.assignmentId, "instructor");
  const { assignment: from } = await requireAssignment(actor, input.fromId, "instructor");
  if (from.courseId !== found.course.id) throw notFound("assignment");
  const there = (await loadTerms(db(), from)).filter(({ terms }) => terms.team && !terms.dropped);
  if (there.length === 0) throw new UserError(`${from.name} has no teams.`);
  const teams = new Map(there.map(({ student, terms }) => [student.id, terms.team]));
  const placings = (await loadTerms(db(), found.assignment))
    .filter(({ student, terms }) => terms.team || teams.has(student.id))
    .map(({ student }, at) => ({ row: at + 1, student, team: teams.get(student.id) ?? null }));
  return applyTeams(actor, found, placings, input.preview);
}
