import { fetchJob } from "../fetch/fetch-job";
import { createInLms } from "../links/create";
import { postJob } from "../post/post-job";
import { syncCourse } from "../sync/sync-course";
import type { LmsJobContext } from "./context";
import type { LmsJobKind, RequestOf } from "./requests";

/** Each gives its report. */
export const HANDLERS = {
  sync: syncCourse,
  create: createInLms,
  fetch: fetchJob,
  post: postJob,
} satisfies {
  // biome-ignore lint/suspicious/noExplicitAny: each has a report of its own, which it takes and gives
  [Kind in LmsJobKind]: (job: LmsJobContext<any>, request: RequestOf<Kind>) => Promise<unknown>;
};

export type ReportOf<Kind extends LmsJobKind> = Awaited<ReturnType<(typeof HANDLERS)[Kind]>>;
