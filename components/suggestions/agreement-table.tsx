import { itemPoints } from "@/lib/rubrics/words";
import type { SuggestionList } from "@/lib/suggestions/list-suggestions";
import { Nothing, Section } from "../admin/section";
import { OutOf, Points, Table } from "../ui/table";

const COLUMNS = [
  "Compared",
  "Exactly equal",
  "Mean difference",
  "Mean distance",
  "Marked first",
  "Accepted",
];

const HEAD = (
  <>
    <th scope="col">Question</th>
    {COLUMNS.map((name) => (
      <th key={name} scope="col" className="number">
        {name}
      </th>
    ))}
  </>
);

const NONE = <Points value={null} />;

export const AgreementTable = ({ rows }: { rows: SuggestionList["agreement"] }) => (
  <Section title="Agreement with markers">
    {rows.length === 0 ? (
      <Nothing>
        No answer has both a suggestion and a marker's own mark. To measure agreement, mark a sample
        by hand, then get suggestions for the answers that are already marked.
      </Nothing>
    ) : (
      <>
        <Table label="Agreement with markers" head={HEAD}>
          {rows.map(({ questionId, max, n, equal, meanDifference, meanDistance, ...apart }) => (
            <tr key={questionId}>
              <th scope="row" className="min-w-28 wrap-anywhere">
                <span className="font-medium">{questionId}</span>
                <OutOf max={max} />
              </th>
              <td className="number">{n}</td>
              <td className="number">
                {n > 0 ? `${equal} (${Math.round((100 * equal) / n)}%)` : NONE}
              </td>
              <td className="number">
                {meanDifference === null ? NONE : itemPoints(meanDifference)}
              </td>
              <td className="number">
                <Points value={meanDistance} />
              </td>
              <td className="number">{apart.markedFirst}</td>
              <td className="number">{apart.accepted}</td>
            </tr>
          ))}
        </Table>
        <p className="text-xs text-muted">
          The difference is the model's points less the marker's, and the distance ignores its sign.
          Marked first counts the compared answers that were marked before the suggestion could sway
          anyone. Accepted suggestions are no evidence, and are not compared.
        </p>
      </>
    )}
  </Section>
);
