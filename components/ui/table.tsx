import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { formatPoints } from "@/lib/marks/arithmetic";

type Props = ComponentProps<"section"> & {
  label: string;
  head: ReactNode;
  /** For screen readers, where not every row is drawn. */
  rowCount?: number;
};

export const Table = ({ label, head, rowCount, className, children, ...section }: Props) => (
  <section
    aria-label={label}
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    tabIndex={0}
    className={clsx("card relative scroll-pt-8 overflow-auto [overflow-anchor:none]", className)}
    {...section}
  >
    <table className="data-table" aria-rowcount={rowCount && rowCount + 1}>
      <thead>
        <tr aria-rowindex={rowCount && 1}>{head}</tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  </section>
);

export const Points = ({ value }: { value: number | null | undefined }) =>
  typeof value === "number" ? formatPoints(value) : <span className="text-muted">–</span>;

export const OutOf = ({ max }: { max: number }) => (
  <span className="font-normal text-muted"> / {formatPoints(max)}</span>
);
