import { useQuery } from "@tanstack/react-query";
import type { RecordLine } from "@/lib/anonymity/record";
import { formatInstant } from "@/lib/text/time";
import { useCourse } from "../shell/course-context";
import { Dialog } from "../ui/dialog";
import { LongTable } from "../ui/long-table";
import { ErrorNotice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { recordQuery } from "./queries";

const DEEDS: Record<RecordLine["kind"], string> = {
  on: "Turned anonymous marking on",
  off: "Turned anonymous marking off",
  author: "Looked up a submission, and found",
  student: "Looked up the work of",
  attempt: "Set aside or restored an attempt by",
  export: "Opened the Moodle export, which names everyone",
};

const keyOf = ({ id }: RecordLine) => id;

const HEAD = (
  <>
    <th scope="col">When</th>
    <th scope="col">Who</th>
    <th scope="col">What</th>
  </>
);

type Props = { assignment: { id: string; name: string }; onClose: () => void };

export function RecordDialog({ assignment, onClose }: Props) {
  const { timeZone } = useCourse();
  const { data: lines, error, isPending } = useQuery(recordQuery(assignment.id));
  return (
    <Dialog wide title={`Record of look-ups in ${assignment.name}`} onClose={onClose}>
      {isPending && <Loading>Loading the record…</Loading>}
      <ErrorNotice error={error} />
      {lines?.length === 0 && (
        <p className="text-muted">
          Nothing yet. Each look-up shows here, and so does turning anonymous marking on or off.
        </p>
      )}
      {lines && lines.length > 0 && (
        <LongTable
          label="Look-ups"
          head={HEAD}
          className="max-h-[65dvh]"
          rows={lines}
          keyOf={keyOf}
        >
          {({ at, who, kind, whom }, place) => (
            <tr {...place}>
              <td className="text-muted sm:whitespace-nowrap">{formatInstant(at, timeZone)}</td>
              <td>{who}</td>
              <td className="wrap-anywhere">
                {DEEDS[kind]} <span className="font-medium">{whom}</span>
              </td>
            </tr>
          )}
        </LongTable>
      )}
    </Dialog>
  );
}
