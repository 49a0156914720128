import { formatPoints } from "@/lib/marks/arithmetic";
import type { SuggestionList } from "@/lib/suggestions/list-suggestions";
import { Pager, usePage } from "../groups/pager";
import { OutOf, Table } from "../ui/table";
import { AnswerLink } from "./answer-link";

const PAGE = 25;

export type Open = SuggestionList["open"][number];

type Props = {
  assignmentId: string;
  rows: Open[];
  ticked: ReadonlySet<string>;
  onTick: (ticked: ReadonlySet<string>) => void;
};

export function OpenTable({ assignmentId, rows, ticked, onTick }: Props) {
  const { items, paging } = usePage(rows, PAGE);
  const box = (label: string, some: Open[]) => {
    const ids = new Set(some.map(({ id }) => id));
    const isTicked = ids.isSubsetOf(ticked);
    return (
      <input
        type="checkbox"
        className="align-middle"
        aria-label={label}
        checked={isTicked}
        onChange={() => onTick(isTicked ? ticked.difference(ids) : ticked.union(ids))}
      />
    );
  };
  const head = (
    <>
      <th scope="col" className="w-8 pr-0!">
        {box(`Select all ${rows.length}`, rows)}
      </th>
      <th scope="col" className="sm:w-44">
        Answer
      </th>
      <th scope="col" className="number w-24">
        Suggested
      </th>
      <th scope="col">The model's reason</th>
    </>
  );
  return (
    <>
      <Table label="Suggestions to accept" head={head}>
        {items.map((row) => (
          <tr key={row.id} className="align-top">
            <td className="pr-0!">{box(`Select ${row.questionId} of ${row.name}`, [row])}</td>
            <td>
              <AnswerLink assignmentId={assignmentId} answer={row} />
            </td>
            <td className="number">
              <span className="font-semibold">{formatPoints(row.points)}</span>
              <OutOf max={row.max} />
              {row.auto !== null && (
                <p className="text-xs text-muted">Tests gave {formatPoints(row.auto)}</p>
              )}
            </td>
            <td className="min-w-32 text-[0.8125rem] wrap-anywhere">
              {row.reason}
              {row.omitted.length > 0 && (
                <p className="text-xs font-medium text-warn">Not sent: {row.omitted.join("; ")}.</p>
              )}
            </td>
          </tr>
        ))}
      </Table>
      <Pager {...paging} noun="suggestions" />
    </>
  );
}
