import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { LmsError } from "../lms/error";
import { STILL_ANONYMOUS } from "./assignments";
import type { CanvasClient } from "./client";
import type { Context } from "./context";
import { reasonIn } from "./refusals";
import { idSchema, submissionSchema } from "./replies";

const MAX_POLLS = 60;

const MUTATION = `mutation ($input: PostAssignmentGradesInput!) {
  postAssignmentGrades(input: $input) { progress { _id } errors { message } }
}`;

const errors = z.unknown().optional();
const resultSchema = z.object({ progress: z.object({ _id: idSchema }).nullish(), errors });
const replySchema = z.object({
  data: z.object({ postAssignmentGrades: resultSchema.nullish() }).nullish(),
  errors,
});

const progressSchema = z.object({ workflow_state: z.string(), message: z.string().nullish() });

function notPosted({ access }: CanvasClient, said: unknown): LmsError {
  const reason = reasonIn(said, access.token) || "it gave no reason";
  return new LmsError("refused", `Canvas did not show the grades to students: ${reason}.`);
}

async function waitFor(client: CanvasClient, progressId: string): Promise<void> {
  for (let polls = 0; polls < MAX_POLLS; polls++) {
    const { workflow_state, message } = await client.get(`progress/${progressId}`, progressSchema);
    if (workflow_state === "completed") return;
    if (workflow_state === "failed") throw notPosted(client, message);
    const wait = client.pace.firstWaitMs * Math.min(polls / 4, 5);
    await sleep(wait, undefined, { signal: client.access.signal });
  }
  throw new LmsError("unavailable", "Canvas has not yet finished showing the grades to students.");
}

/** Only GraphQL can, and it refuses with HTTP 200. */
async function post(client: CanvasClient, input: object) {
  const response = await client.request(client.api("graphql"), {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: MUTATION, variables: { input } }),
  });
  return client.parse(response, replySchema);
}

/** Other students' grades stay hidden. */
export async function revealGrades({ client, path, assignment }: Context, userIds: string[]) {
  if (!assignment.post_manually || userIds.length === 0) return;
  if (assignment.anonymize_students) throw new LmsError("refused", STILL_ANONYMOUS);
  const everyGrade = { assignmentId: assignment.id, gradedOnly: true };
  let reply = await post(client, { ...everyGrade, onlyStudentIds: userIds });
  if (JSON.stringify(reply.errors ?? "").includes("onlyStudentIds")) {
    const all = await client.list(`${path}/submissions`, submissionSchema);
    const hidden = all.filter(
      (each) => !each.posted_at && (each.excused || typeof each.entered_score === "number"),
    );
    if (hidden.some(({ user_id }) => !userIds.includes(user_id))) {
      throw notPosted(client, "it would show other students' too. Post them in Canvas");
    }
    reply = await post(client, everyGrade);
  }
  const result = reply.data?.postAssignmentGrades;
  if (result?.progress) return waitFor(client, result.progress._id);
  const said = reply.errors ?? result?.errors;
  if (!result || reasonIn(said, client.access.token)) throw notPosted(client, said);
}
