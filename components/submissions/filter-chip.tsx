import { X } from "lucide-react";
import type { ReactNode } from "react";

type Props = { count: string; onClear: () => void; children: ReactNode };

/** Says what the table below is narrowed to, and undoes it. */
export const FilterChip = ({ count, onClear, children }: Props) => (
  <div className="flex min-w-0 items-center gap-2.5">
    <div className="flex h-7 min-w-0 items-center rounded-md bg-accent-soft pl-2.5 font-medium text-accent">
      <span className="truncate">{children}</span>
      <button
        type="button"
        aria-label="Clear the filter"
        title="Clear the filter"
        onClick={onClear}
        className="grid size-7 shrink-0 place-items-center rounded-md hover:text-ink"
      >
        <X size={14} />
      </button>
    </div>
    <span role="status" className="shrink-0 text-muted tabular-nums">
      {count}
    </span>
  </div>
);
