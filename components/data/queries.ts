import { queryOptions } from "@tanstack/react-query";
import type { Pipeline } from "@/lib/assignments/get-pipelines";
import type { MarkSheet } from "@/lib/grading/get-mark-sheet";
import type { Pile } from "@/lib/grading/get-scripts";
import { unpackGradebook } from "@/lib/grading/packed-gradebook";
import type { QueueStatus } from "@/lib/jobs/get-queue-status";
import type { MoodleReport } from "@/lib/lms/export-moodle";
import { isBusy } from "@/lib/marks/statuses";
import type { ProfileView } from "@/lib/profiles/placement";
import type { RenderedSubmission, RunLog } from "@/lib/submissions/get-submission";
import { unpackList } from "@/lib/submissions/packed-list";
import { getJson } from "./api";

const WHILE_BUSY_MS = 1000;
const WHILE_IDLE_MS = 15_000;

/** Data that runs and colleagues change: asked for often while something is running. */
export const live = <T>(
  path: string,
  busy: (data: T) => boolean,
  fetchData = () => getJson<T>(path),
) =>
  queryOptions({
    queryKey: ["live", path],
    queryFn: fetchData,
    refetchInterval: ({ state: { data } }) => (data && busy(data) ? WHILE_BUSY_MS : WHILE_IDLE_MS),
  });

/** The same, for a whole class's data, which is sent packed. */
const livePacked = <Packed, T>(
  path: string,
  unpack: (packed: Packed) => T,
  busy: (data: T) => boolean,
) => live(path, busy, async () => unpack(await getJson<Packed>(`${path}/packed`)));

export const pipelinesQuery = (courseId: string) =>
  live<Pipeline[]>(`/courses/${courseId}/assignments`, (pipelines) =>
    pipelines.some(({ progress, source }) => progress || source.validating),
  );

export const submissionsQuery = (assignmentId: string) =>
  livePacked(`/assignments/${assignmentId}/submissions`, unpackList, ({ rows }) =>
    rows.some(({ submission }) => isBusy(submission?.status)),
  );

export const gradebookQuery = (courseId: string) =>
  livePacked(`/courses/${courseId}/gradebook`, unpackGradebook, ({ students }) =>
    students.some(({ marks }) => marks.some((mark) => isBusy(mark?.status))),
  );

export const scriptsQuery = (assignmentId: string) =>
  live<Pile>(`/assignments/${assignmentId}/scripts`, ({ busy }) => busy);

export const markSheetQuery = (submissionId: string) =>
  live<MarkSheet>(`/submissions/${submissionId}/marks`, ({ status }) => isBusy(status));

export const runLogsQuery = (submissionId: string) =>
  live<RunLog[]>(`/submissions/${submissionId}/runs`, ([newest]) =>
    ["queued", "running"].includes(newest?.state ?? ""),
  );

export const workerNoticeQuery = (assignmentId: string) =>
  live<{ noWorker: string | null }>(`/assignments/${assignmentId}/worker`, ({ noWorker }) =>
    Boolean(noWorker),
  );

export const profileChoicesQuery = (courseId: string) => ({
  ...live<ProfileView[]>(`/courses/${courseId}/profiles`, () => false),
  gcTime: 0,
});

export const queueStatusQuery = () => ({
  ...live<QueueStatus>("/admin/queue", () => true),
  refetchInterval: 2 * WHILE_BUSY_MS,
});

export const moodleReportQuery = (assignmentId: string, comments: string) => ({
  ...live<MoodleReport>(
    `/assignments/${assignmentId}/moodle/report?comments=${comments}`,
    () => false,
  ),
  gcTime: 0,
});

/** Large, and fixed for as long as the mark sheet's `notebookKey` is. */
export const notebooksQuery = ({ submissionId, notebookKey }: MarkSheet) =>
  queryOptions({
    queryKey: ["notebooks", submissionId, notebookKey],
    queryFn: () => getJson<RenderedSubmission>(`/submissions/${submissionId}/notebooks`),
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 60_000,
    refetchInterval: ({ state }) => state.status === "error" && 3 * WHILE_BUSY_MS,
  });
