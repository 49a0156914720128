import clsx from "clsx";
import type { ReactNode } from "react";
import { formatPoints } from "@/lib/marks/arithmetic";

type Props = { label: string; head: ReactNode; className?: string; children: ReactNode };

export const Table = ({ label, head, className, children }: Props) => (
  <section
    aria-label={label}
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    tabIndex={0}
    className={clsx("card relative overflow-auto", className)}
  >
    <table className="data-table">
      <thead>
        <tr>{head}</tr>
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
