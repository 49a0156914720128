import { z } from "zod";

const people = z.array(z.uuid()).max(100_000).optional();

export const syncRequestSchema = z.object({
  kind: z.literal("sync"),
  preview: z.boolean().optional(),
  /** The roster and this one assignment, rather than all that are linked. */
  assignmentId: z.uuid().optional(),
  /** The instructor has seen that most of the class would be dropped, and means it. */
  dropMany: z.boolean().optional(),
});

export const createRequestSchema = z.object({
  kind: z.literal("create"),
  assignmentId: z.uuid(),
  /** Without it, the LMS's assignment links to ours. */
  toolUrl: z
    .url({ protocol: /^https?$/, error: "Give the tool's address, starting with https://." })
    .max(2000)
    .optional(),
});

export const fetchRequestSchema = z.object({
  kind: z.literal("fetch"),
  assignmentId: z.uuid(),
  autograde: z.boolean(),
});

/** `PostInput` says what these mean. */
export const postRequestSchema = z.object({
  kind: z.literal("post"),
  assignmentId: z.uuid(),
  dryRun: z.boolean(),
  enrolmentIds: people,
  comments: z.boolean().optional(),
  files: z.boolean().optional(),
  afterDeadline: z.boolean().optional(),
  reveal: z.boolean().optional(),
  despite: z.object({ edited: people, replaced: people }).optional(),
});

/**
 * Stored, and never holds a token. Give a field no default: two requests are the same one if their
 * JSON is equal.
 */
export const lmsRequestSchema = z.discriminatedUnion("kind", [
  syncRequestSchema,
  createRequestSchema,
  fetchRequestSchema,
  postRequestSchema,
]);

export type LmsRequest = z.output<typeof lmsRequestSchema>;
export type LmsJobKind = LmsRequest["kind"];
export type RequestOf<Kind extends LmsJobKind> = Extract<LmsRequest, { kind: Kind }>;
