import type { MarkingProgress } from "@/lib/markers/get-marking-progress";
import { Badge } from "../ui/badge";
import { ProgressBar } from "../ui/progress";
import { Table } from "../ui/table";
import { FigureLink, TallyCells, TallyHeads } from "./figures";

type Props = { assignmentId: string; progress: MarkingProgress };

export function MarkerTable({ assignmentId, progress }: Props) {
  const { allocation, markers, unallocated, total } = progress;
  const link = { assignmentId, whole: allocation?.by !== "question" };
  const head = (
    <>
      <th scope="col">Marker</th>
      {allocation ? (
        <TallyHeads all="Allocated" />
      ) : (
        <th scope="col" className="w-2/5 max-sm:hidden">
          Share of the marks given
        </th>
      )}
      <th scope="col" className="number w-32">
        Marks given
      </th>
    </>
  );
  return (
    <Table label="By marker" head={head}>
      {markers.map(({ key, name, role, joined, isSelf, atDesk, allocated, given }) => (
        <tr key={key}>
          <th scope="row">
            <span className="flex flex-wrap items-center gap-x-2">
              {name}
              {isSelf && <span className="text-xs text-muted">you</span>}
              {atDesk && <Badge tone="good">Marking now</Badge>}
              {!role && joined && <Badge>Not on the staff</Badge>}
              {role && !joined && <Badge tone="warn">Has not joined</Badge>}
            </span>
          </th>
          {allocation ? (
            <TallyCells {...link} tally={allocated} of={name} only={isSelf ? "mine" : undefined} />
          ) : (
            <td className="max-sm:hidden">
              <ProgressBar label={`Share of ${name}`} share={given.count / total.marked.count} />
            </td>
          )}
          <td className="number">
            <FigureLink assignmentId={assignmentId} figure={given} meaning={`given by ${name}`} />
          </td>
        </tr>
      ))}
      {allocation && unallocated.all.count + unallocated.flagged.count > 0 && (
        <tr>
          <th scope="row" className="text-muted">
            {unallocated.left.count > 0 ? "Not allocated" : "Marked without being allocated"}
          </th>
          <TallyCells {...link} tally={unallocated} of="nobody" />
          <td />
        </tr>
      )}
    </Table>
  );
}
