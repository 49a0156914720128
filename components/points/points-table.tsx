import clsx from "clsx";
import { Fragment } from "react";
import { type Amount, exactly, outOf } from "@/lib/points/amounts";
import {
  hasHeadings,
  hasSeveralNotebooks,
  type PointRow,
  type PointTable,
  type Worth,
} from "@/lib/points/point-table";
import { Badge } from "../ui/badge";
import { Table } from "../ui/table";

const Dash = () => <span className="text-muted">–</span>;

const describe = ({ type, points, extra }: Amount): string =>
  `${exactly(points)} ${type || (extra ? "extra credit" : "")}`.trim();

const rank = ({ type, extra }: Amount): number => (extra ? 2 : type ? 1 : 0);

/** What the heading is out of, and under that its types, if it has any. */
function Given({ amounts }: { amounts: Amount[] }) {
  const isPlain = amounts.every(({ type, extra }) => type === "" && !extra);
  return (
    <td className="number align-top">
      {amounts.length > 0 ? exactly(outOf(amounts)) : <Dash />}
      {!isPlain && (
        <div className="ml-auto max-w-44 text-xs font-normal whitespace-normal text-muted">
          {amounts
            .toSorted((a, b) => rank(a) - rank(b))
            .map(describe)
            .join(" + ")}
        </div>
      )}
    </td>
  );
}

const Figures = ({ worth: { auto, manual, max } }: { worth: Worth }) => (
  <>
    <td className="number align-top max-sm:hidden">{auto > 0 ? exactly(auto) : <Dash />}</td>
    <td className="number align-top max-sm:hidden">{manual > 0 ? exactly(manual) : <Dash />}</td>
    <td className="number align-top">{exactly(max)}</td>
  </>
);

function Questions({ row: { name, questions, isSubtotal } }: { row: PointRow }) {
  if (questions.length === 0) {
    return <span className="text-muted">{isSubtotal ? "Those below" : "None"}</span>;
  }
  return (
    <ul>
      {questions.map(({ id, kind, max }) => (
        <li key={id} className="wrap-anywhere">
          {id === name ? "This section" : id}{" "}
          <span className="text-xs whitespace-nowrap text-muted">
            · {exactly(max)} {kind === "auto" ? "automatic" : "by hand"}
          </span>
        </li>
      ))}
    </ul>
  );
}

function Row({ row, isHeaded }: { row: PointRow; isHeaded: boolean }) {
  const { name, depth, amounts, isSubtotal, disagrees, worth } = row;
  return (
    <tr className={clsx(isSubtotal && "text-muted")}>
      <th scope="row" className="min-w-28 align-top">
        <div className="wrap-anywhere" style={{ marginLeft: `${Math.min(depth, 4)}rem` }}>
          <span className="mr-1.5 font-medium">{name}</span>
          {isSubtotal && <Badge>Subtotal</Badge>} {disagrees && <Badge tone="warn">Differs</Badge>}
        </div>
        {isHeaded && row.questions.length > 0 && (
          <div className="text-xs sm:hidden" style={{ marginLeft: `${Math.min(depth, 4)}rem` }}>
            <Questions row={row} />
          </div>
        )}
      </th>
      {isHeaded && <Given amounts={amounts} />}
      {isHeaded && (
        <td className="align-top max-sm:hidden">
          <Questions row={row} />
        </td>
      )}
      <Figures worth={worth} />
    </tr>
  );
}

export function PointsTable({ table }: { table: PointTable }) {
  const [isHeaded, isMixed] = [hasHeadings(table), hasSeveralNotebooks(table)];
  const head = (
    <>
      <th scope="col">{isHeaded ? "Heading" : "Question"}</th>
      {isHeaded && (
        <>
          <th scope="col" className="number">
            It gives
          </th>
          <th scope="col" className="max-sm:hidden">
            Questions under it
          </th>
        </>
      )}
      <th scope="col" className="number max-sm:hidden">
        Automatic
      </th>
      <th scope="col" className="number max-sm:hidden">
        By hand
      </th>
      <th scope="col" className="number">
        Worth
      </th>
    </>
  );
  return (
    <Table label="Points" head={head}>
      {[...Map.groupBy(table.rows, ({ notebook }) => notebook)].map(([notebook, rows]) => (
        <Fragment key={notebook}>
          {isMixed && (
            <tr>
              <td colSpan={isHeaded ? 6 : 4} className="bg-sunken font-mono text-xs text-muted">
                {notebook}
              </td>
            </tr>
          )}
          {rows.map((row) => (
            <Row key={`${row.amounts.length} ${row.name}`} row={row} isHeaded={isHeaded} />
          ))}
        </Fragment>
      ))}
      <tr className="bg-sunken *:font-semibold!">
        <th scope="row" className="align-top">
          Total
        </th>
        {isHeaded && <Given amounts={table.total} />}
        {isHeaded && <td className="max-sm:hidden" />}
        <Figures worth={table.worth} />
      </tr>
    </Table>
  );
}
