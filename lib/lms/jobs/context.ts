import type { LmsProgress } from "@/db/schema";
import type { Course } from "@/lib/auth/access";
import type { Actor } from "@/lib/auth/actor";
import type { Lms } from "@/lib/integrations/lms/types";
import type { CourseConnection } from "../connection/stored";

/**
 * What a handler works with. It may be run again from the start, so it must be safe to repeat. What
 * it throws decides the rest: an `unavailable` site or a fault of ours is tried again, and any other
 * `UserError` fails the job with its message.
 */
export type LmsJobContext<Report> = {
  lms: Lms;
  course: Course;
  /** Find people and links through this, with `loadPeople` and `requireLink`. */
  connection: CourseConnection;
  /** Whoever asked, who is still an instructor. */
  actor: Actor;
  /** `lms` obeys it already. */
  signal: AbortSignal;
  /** What an earlier try at this job saved. */
  earlier: Report | null;
  /** The report outlasts a failure. Throws once the job is cancelled. Not inside a transaction. */
  save(progress: LmsProgress, report?: Report): Promise<void>;
};
