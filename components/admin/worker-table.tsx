import type { QueueStatus } from "@/lib/jobs/get-queue-status";
import { formatDuration } from "@/lib/text/time";
import { Badge } from "../ui/badge";
import { Table } from "../ui/table";

type Worker = QueueStatus["workers"][number];

const COLUMNS = ["Host", "Pools", "Slots", "Running", "Sandbox", "Kernels", "Last seen"];

function Running({ running }: Pick<Worker, "running">) {
  if (running.length === 0) return <span className="text-muted">Idle</span>;
  const alike = Map.groupBy(
    running,
    ({ course, assignment, isSource, isCheck }) =>
      `${course} ${assignment}${isSource ? " (source)" : ""}${isCheck ? " (student's check)" : ""}`,
  );
  return [...alike].map(([what, { length }]) => (
    <div key={what} className="min-w-32">
      {what}
      {length > 1 && <span className="text-muted"> × {length}</span>}
    </div>
  ));
}

function Sandbox({ machine }: Pick<Worker, "machine">) {
  if (!machine) return <span className="text-muted">Not reported</span>;
  const { sandbox } = machine;
  if (sandbox.available) return <Badge tone="good">Working</Badge>;
  return (
    <div className="min-w-56">
      <Badge tone="bad">None</Badge>
      <p className="mt-1 text-xs text-muted wrap-anywhere">
        {sandbox.reason} To fix it: {sandbox.fix}
      </p>
    </div>
  );
}

export function WorkerTable({ workers }: { workers: Worker[] }) {
  const head = COLUMNS.map((name) => (
    <th key={name} scope="col">
      {name}
    </th>
  ));
  return (
    <Table label="Workers" head={head}>
      {workers.map(({ id, host, pid, pools, slots, running, machine, secondsAgo }) => (
        <tr key={id}>
          <th scope="row" className="whitespace-nowrap">
            <span className="font-medium">{host}</span>{" "}
            <span className="text-muted">process {pid}</span>
          </th>
          <td>{pools.join(", ")}</td>
          <td className="tabular-nums">{slots}</td>
          <td>
            <Running running={running} />
          </td>
          <td>
            <Sandbox machine={machine} />
          </td>
          <td>{machine?.kernels.map(({ name }) => name).join(", ") || "–"}</td>
          <td className="whitespace-nowrap tabular-nums">{formatDuration(secondsAgo)} ago</td>
        </tr>
      ))}
    </Table>
  );
}
