import clsx from "clsx";
import { ArrowDown, ArrowUp } from "lucide-react";
import { type ReactNode, useState } from "react";

type Value = string | number | null | undefined;

const collator = new Intl.Collator("en", { numeric: true });

function compare(a: Value, b: Value, direction: number): number {
  // Blanks go last whichever way the column is sorted.
  if (a == null || b == null) return Number(a == null) - Number(b == null);
  const difference =
    typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`);
  return difference * direction;
}

type Order<Row> = { column: string; direction: number; by: (row: Row) => Value };

export type Sorting<Row> = ReturnType<typeof useSorting<Row>>;

/** Rows keep the order that they came in until a header is pressed. */
export function useSorting<Row>() {
  const [order, setOrder] = useState<Order<Row>>();
  return {
    order,
    sort: (rows: Row[]) =>
      order ? rows.toSorted((a, b) => compare(order.by(a), order.by(b), order.direction)) : rows,
    toggle: (column: string, by: Order<Row>["by"]) =>
      setOrder({ column, by, direction: order?.column === column ? -order.direction : 1 }),
  };
}

type Props<Row> = {
  sorting: Sorting<Row>;
  column: string;
  by: (row: Row) => Value;
  number?: boolean;
  children?: ReactNode;
};

export function SortHeader<Row>({ sorting, column, by, number, children = column }: Props<Row>) {
  const direction = sorting.order?.column === column ? sorting.order.direction : 0;
  const Arrow = direction < 0 ? ArrowDown : ArrowUp;
  const ariaSort = direction > 0 ? "ascending" : "descending";
  return (
    <th
      scope="col"
      aria-sort={direction ? ariaSort : undefined}
      className={clsx(number && "number")}
    >
      <button
        type="button"
        onClick={() => sorting.toggle(column, by)}
        className={clsx(
          "inline-flex min-h-6 items-center gap-1 hover:text-ink",
          number && "flex-row-reverse",
        )}
      >
        <span>{children}</span>
        {direction !== 0 && <Arrow size={12} />}
      </button>
    </th>
  );
}
