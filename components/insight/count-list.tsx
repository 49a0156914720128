import { type ReactNode, useId } from "react";
import { percent } from "./figures";
import { type Filtering, toggleOf } from "./filter";

type Counted = { id: string; count: number; label: ReactNode };

type Props = Filtering & { by: "error" | "item"; entries: Counted[]; outOf: number };

/** Things that answers have, each with how many do. A label may hold blocks, so its button lies over it. */
export function CountList({ by, entries, outOf, ...filtering }: Props) {
  const listId = useId();
  return (
    <ul className="relative max-h-64 overflow-y-auto px-1.5 pb-1.5">
      {entries.map(({ id, count, label }, at) => (
        <li
          key={id}
          className="relative rounded-md px-1.5 py-1.5 hover:bg-sunken has-aria-pressed:bg-accent-soft"
        >
          <div id={`${listId}-${at}`} className="flex items-baseline gap-2">
            <div className="flex min-w-0 flex-1 items-baseline gap-2 wrap-anywhere">{label}</div>
            <span className="font-medium tabular-nums">{count}</span>
            <span className="w-8 text-right text-xs text-muted tabular-nums">
              {percent(outOf > 0 ? count / outOf : null)}
            </span>
          </div>
          <div className="mt-1 h-1 overflow-hidden rounded-full bg-line">
            <div
              className="h-full bg-accent"
              style={{ width: `${(100 * count) / (outOf || 1)}%` }}
            />
          </div>
          <button
            type="button"
            aria-labelledby={`${listId}-${at}`}
            className="absolute inset-0 rounded-md -outline-offset-2 aria-pressed:ring-1 aria-pressed:ring-accent aria-pressed:ring-inset"
            {...toggleOf(filtering, { by, id })}
          />
        </li>
      ))}
    </ul>
  );
}
