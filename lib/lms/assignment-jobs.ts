import type { z } from "zod";
import { db } from "@/db/client";
import { withCurrentVersion } from "@/lib/assignments/versions";
import { requireAssignment } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import { requireConnection, requireLink } from "./connection/stored";
import { queueLmsJob } from "./jobs/queue-job";
import { fetchRequestSchema, postRequestSchema } from "./jobs/requests";
import { countPosts } from "./post/post-counts";

export const assignmentJobInput = fetchRequestSchema.or(postRequestSchema);

/** Queues a fetch or a post for a linked assignment. */
export async function startAssignmentJob(
  actor: Actor,
  request: z.output<typeof assignmentJobInput>,
) {
  const { assignment } = await requireAssignment(actor, request.assignmentId, "instructor");
  const { courseId } = assignment;
  await requireLink(db(), await requireConnection(db(), courseId), assignment.id);
  return { jobId: await db().transaction((tx) => queueLmsJob(tx, actor, { courseId, request })) };
}

export async function getPostCounts(actor: Actor, assignmentId: string) {
  const { assignment } = await requireAssignment(actor, assignmentId, "instructor");
  return countPosts(await withCurrentVersion(db(), assignment));
}
