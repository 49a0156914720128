import type { LmsJobContext } from "../jobs/context";
import type { RequestOf } from "../jobs/requests";

export type SyncReport = { students: number };

export async function syncCourse(
  { lms, connection }: LmsJobContext<SyncReport>,
  _request: RequestOf<"sync">,
): Promise<SyncReport> {
  return { students: (await lms.listStudents(connection.lmsCourseId)).length };
}
