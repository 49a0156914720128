import { db } from "@/db/client";
import { type Actor, operator } from "@/lib/auth/actor";
import { chooseLmsCourse, connectLms } from "@/lib/lms/connection/connect";
import { allowSite } from "@/lib/lms/connection/sites";
import { getLmsJob, type LmsJob } from "@/lib/lms/jobs/get-job";
import { LMS_QUEUE, openLmsQueue } from "@/lib/lms/jobs/line";
import { queueLmsJob } from "@/lib/lms/jobs/queue-job";
import type { LmsRequest } from "@/lib/lms/jobs/requests";
import { performLmsJob } from "@/lib/lms/jobs/serve";
import type { FakeLms } from "./fake-lms";

const rethrow = (error: unknown) => {
  throw error;
};

/** Does a worker's part, without its waits, until no LMS job is left or so many tries are made. */
export async function runLmsJobs(tries = Number.POSITIVE_INFINITY): Promise<void> {
  const boss = await openLmsQueue();
  for (let made = 0; made < tries; made++) {
    const [job] = await boss.fetch(LMS_QUEUE, { includeMetadata: true, ignoreStartAfter: true });
    if (!job) return;
    await performLmsJob(job, new AbortController().signal, rethrow);
  }
}

/** Allows the fake's address, and connects the course to its course. */
export async function connectTo(fake: FakeLms, course: { instructor: Actor; courseId: string }) {
  const { instructor, courseId } = course;
  const { siteId } = await allowSite(await operator(), { kind: fake.kind, url: fake.url });
  const giveToken = (token: string) =>
    connectLms(instructor, { courseId, siteId, credentials: { by: "token", token } });
  await giveToken(fake.token);
  await chooseLmsCourse(instructor, { courseId, lmsCourseId: fake.courseId });

  const queue = (request: LmsRequest) =>
    db().transaction((tx) => queueLmsJob(tx, instructor, { courseId, request }));
  const job = async <Kind extends LmsRequest["kind"]>(jobId: string) =>
    (await getLmsJob(instructor, { courseId, jobId })) as LmsJob<Kind>;
  /** Gives the job once it has ended. */
  async function run<Request extends LmsRequest>(request: Request) {
    const jobId = await queue(request);
    await runLmsJobs();
    return job<Request["kind"]>(jobId);
  }
  return { siteId, giveToken, queue, job, run };
}
