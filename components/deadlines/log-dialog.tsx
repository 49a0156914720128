import { useInfiniteQuery } from "@tanstack/react-query";
import type { DeadlineLog } from "@/lib/deadlines/get-deadline-log";
import { formatInstant } from "@/lib/text/time";
import { getJson } from "../data/api";
import { useCourse } from "../shell/course-context";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { LongTable } from "../ui/long-table";
import { ErrorNotice } from "../ui/notice";
import { Loading } from "../ui/progress";

const head = (
  <>
    <th>When</th>
    <th>By</th>
    <th>For</th>
    <th>Change</th>
  </>
);

export function LogDialog({
  assignmentId,
  onClose,
}: {
  assignmentId: string;
  onClose: () => void;
}) {
  const { timeZone } = useCourse();
  const path = `/assignments/${assignmentId}/deadlines/log`;
  const log = useInfiniteQuery({
    queryKey: ["live", path],
    queryFn: ({ pageParam }) =>
      getJson<DeadlineLog>(pageParam ? `${path}?before=${pageParam}` : path),
    initialPageParam: 0,
    getNextPageParam: ({ next }) => next,
    gcTime: 0,
  });
  const lines = log.data?.pages.flatMap((page) => page.lines) ?? [];
  const footer = log.hasNextPage && (
    <Button busy={log.isFetchingNextPage} onClick={() => log.fetchNextPage()}>
      Show earlier changes
    </Button>
  );
  return (
    <Dialog wide title="Log of changes" footer={footer} onClose={onClose}>
      <ErrorNotice error={log.error} />
      {log.isPending && <Loading>Reading the log…</Loading>}
      {log.isSuccess && lines.length === 0 && <p className="text-muted">No changes to show.</p>}
      {lines.length > 0 && (
        <LongTable
          label="Changes"
          head={head}
          className="max-h-[60dvh]"
          rows={lines}
          keyOf={({ id }) => id}
        >
          {({ at, who, student, what }, place) => (
            <tr {...place} className="align-top">
              <td className="whitespace-nowrap text-muted">{formatInstant(at, timeZone)}</td>
              <td className="whitespace-nowrap">{who}</td>
              <td className="whitespace-nowrap">
                {student ?? <span className="text-muted">The class</span>}
              </td>
              <td className="min-w-64 wrap-anywhere">{what}</td>
            </tr>
          )}
        </LongTable>
      )}
    </Dialog>
  );
}
