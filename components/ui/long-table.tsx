import { defaultRangeExtractor, type Range, useVirtualizer } from "@tanstack/react-virtual";
import { Fragment, type ReactNode, useCallback, useLayoutEffect, useRef, useState } from "react";
import { Table } from "./table";

/** Up to here every row is drawn, so that the browser's own search and printing see them all. */
export const SHORT_LIST = 100;
const ROW_HEIGHT = 33;
/** What the server draws for, not knowing the window. */
const FIRST_VIEW = { width: 0, height: 700 };

/** To be spread on the row's `tr`. */
export type RowPlace = {
  ref?: (row: HTMLTableRowElement | null) => void;
  "data-index"?: number;
  "aria-rowindex"?: number;
};

type Props<Row> = {
  label: string;
  head: ReactNode;
  /** Must limit the height. */
  className: string;
  rows: Row[];
  keyOf: (row: Row) => string | number;
  children: (row: Row, place: RowPlace) => ReactNode;
};

const Gap = ({ height }: { height: number }) =>
  height >= 1 && <tr aria-hidden style={{ height }} />;

/** Columns are sized by the rows that are drawn, and would otherwise twitch as those change. */
function holdColumns(scroller: HTMLElement): void {
  const overflows = scroller.scrollWidth > scroller.clientWidth;
  const headers = [...scroller.querySelectorAll<HTMLElement>("thead th")];
  const sized = headers.map((header) => ({ header, width: header.getBoundingClientRect().width }));
  for (const { header, width } of sized) {
    // The slack keeps an error of rounding from widening a column on every frame.
    if (overflows) header.style.minWidth = `${Math.ceil(width - 0.05)}px`;
    else header.style.width = `${width}px`;
  }
}

/** A table that, once it is long, draws only the rows in view and the one that has the focus. */
export function LongTable<Row>({ rows, keyOf, children: draw, ...table }: Props<Row>) {
  // A search that leaves few rows does not make it short again.
  const [isLong, setIsLong] = useState(rows.length > SHORT_LIST);
  if (!isLong && rows.length > SHORT_LIST) setIsLong(true);
  const scroller = useRef<HTMLElement>(null);
  const [focusedKey, setFocusedKey] = useState<string | number>();
  const focused = focusedKey === undefined ? -1 : rows.findIndex((r) => keyOf(r) === focusedKey);
  const getItemKey = useCallback(
    (index: number) => {
      const row = rows[index];
      return row === undefined ? index : keyOf(row);
    },
    [rows, keyOf],
  );
  const rangeExtractor = useCallback(
    (range: Range) => {
      // With its neighbours, so that Tab goes on from where it was.
      const kept = focused < 0 ? [] : [focused - 1, focused, focused + 1];
      const indexes = new Set([...defaultRangeExtractor(range), ...kept]);
      return [...indexes].filter((at) => at >= 0 && at < range.count).sort((a, b) => a - b);
    },
    [focused],
  );
  const virtualizer = useVirtualizer({
    enabled: isLong,
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    initialRect: FIRST_VIEW,
    overscan: 6,
    getItemKey,
    rangeExtractor,
  });
  useLayoutEffect(() => {
    if (isLong && scroller.current) holdColumns(scroller.current);
  });

  if (!isLong) {
    return (
      <Table {...table} ref={scroller}>
        {rows.map((row) => (
          <Fragment key={keyOf(row)}>{draw(row, {})}</Fragment>
        ))}
      </Table>
    );
  }
  const items = virtualizer.getVirtualItems();
  function noteFocus(target: Element): void {
    const index = target.closest<HTMLElement>("tr[data-index]")?.dataset.index;
    if (index) setFocusedKey(getItemKey(Number(index)));
  }
  return (
    <Table
      {...table}
      ref={scroller}
      rowCount={rows.length}
      onFocus={({ target }) => noteFocus(target)}
    >
      {items.map(({ key, index, start }, at) => {
        const row = rows[index];
        const place = { "data-index": index, "aria-rowindex": index + 2 };
        return (
          <Fragment key={key}>
            <Gap height={start - (items[at - 1]?.end ?? 0)} />
            {row !== undefined && draw(row, { ...place, ref: virtualizer.measureElement })}
          </Fragment>
        );
      })}
      <Gap height={virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0)} />
    </Table>
  );
}
