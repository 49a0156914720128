"use client";

import type { QueueStatus } from "@/lib/jobs/get-queue-status";
import { formatDuration } from "@/lib/text/time";
import { plural } from "@/lib/text/words";
import { queueStatusQuery } from "../data/queries";
import { useLive } from "../data/use-live";
import { linksOf } from "../shell/links";
import { Link } from "../ui/link";
import { ErrorNotice, Notes } from "../ui/notice";
import { Page, PageHeader } from "../ui/page";
import { Table } from "../ui/table";
import { FailureList } from "./failure-list";
import { Nothing, Section } from "./section";
import { WorkerTable } from "./worker-table";

function QueueTable({ queues }: Pick<QueueStatus, "queues">) {
  const head = (
    <>
      <th scope="col">Pool</th>
      <th scope="col">Course</th>
      {["Waiting", "Running", "Longest wait"].map((name) => (
        <th key={name} scope="col" className="text-right">
          {name}
        </th>
      ))}
    </>
  );
  return (
    <Table label="Queue" head={head}>
      {queues.map(({ pool, courseId, course, waiting, running, oldestSeconds }) => (
        <tr key={`${pool} ${courseId}`}>
          <th scope="row">{pool}</th>
          <td>
            <Link className="link" href={linksOf(courseId).assignments}>
              {course}
            </Link>
          </td>
          <td className="number">{waiting}</td>
          <td className="number">{running}</td>
          <td className="number">{oldestSeconds === null ? "–" : formatDuration(oldestSeconds)}</td>
        </tr>
      ))}
    </Table>
  );
}

export function WorkersTab({ initial, model }: { initial: QueueStatus; model: string }) {
  const { data, error } = useLive(queueStatusQuery(), initial);
  const { workers, queues, failures, noWorker } = data;
  const slots = workers.reduce((sum, worker) => sum + worker.slots, 0);
  return (
    <Page width="reading">
      <PageHeader title="Workers" detail={`${workers.length} live · ${plural(slots, "slot")}`} />
      <ErrorNotice error={error} />
      <Notes notes={noWorker} />
      {workers.length > 0 ? (
        <WorkerTable workers={workers} />
      ) : (
        <Nothing>
          No worker is running. Start one with <code>markbook worker</code>.
        </Nothing>
      )}
      <Section title="Queue">
        {queues.length > 0 ? (
          <QueueTable queues={queues} />
        ) : (
          <Nothing>Nothing is waiting.</Nothing>
        )}
      </Section>
      <Section title="Failures">
        {failures.length > 0 ? (
          <FailureList failures={failures} />
        ) : (
          <Nothing>Nothing has failed. A student's error is a result, and is not listed.</Nothing>
        )}
      </Section>
      <Section title="Language model">
        <p className="card px-4 py-3 wrap-anywhere">{model}</p>
      </Section>
    </Page>
  );
}
