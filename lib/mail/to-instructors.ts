import { isPast } from "@/lib/marks/deadline";
import { latest } from "@/lib/schedule/plan/line";
import { obstacleIn, workOf } from "@/lib/schedule/plan/marking";
import type { Failure, Student } from "@/lib/schedule/types";
import { plural } from "@/lib/text/words";
import type { Notice } from "./types";

/** A site that is away for a minute or two is not worth a message. */
const TRIES_IN_SILENCE = 2;

type Shared = Omit<Notice, "enrolmentId">;

/** At most one a day, once autograding is over. `arrivedAt` is when their work came in. */
export function markingNotices(
  name: string,
  students: (Student & { arrivedAt: number | null })[],
  now: number,
): Shared[] {
  const overdue = students.filter(({ deadlineAt }) => isPast(deadlineAt, now));
  if (workOf(overdue).some((work) => obstacleIn(work) === "running")) return [];
  const waiting = overdue.filter((student) =>
    workOf([student]).some((work) => ![undefined, "not_run"].includes(obstacleIn(work))),
  );
  const at = latest(waiting.flatMap(({ deadlineAt, arrivedAt }) => [deadlineAt, arrivedAt]));
  if (at === null) return [];
  const write = () => ({
    subject: `${name} needs marking`,
    body: `${name} has ${plural(workOf(waiting).length, "submission")} that somebody must mark or look at.`,
  });
  return [{ kind: "marking", key: new Date(at).toISOString().slice(0, 10), at, write }];
}

/** One for each run of failures. `step` is its name. */
export function failureNotices(name: string, step: string, failure: Failure): Shared[] {
  if (failure.retryAt !== null && failure.tries <= TRIES_IN_SILENCE) return [];
  const next = failure.retryAt === null ? "It is waiting for you." : "It will be tried again.";
  const write = () => ({
    subject: `The schedule of ${name} has a failed step`,
    body: `${step}: ${failure.message}\n\n${next}`,
  });
  return [{ kind: "failure", key: `${step} ${failure.since}`, at: failure.at, write }];
}
