import clsx from "clsx";
import { useMemo } from "react";
import { type DiffRow, diffRows } from "./diff-rows";

const LOOKS = {
  same: { Tag: "span", sign: "", said: "", row: "text-muted", mark: "" },
  added: { Tag: "ins", sign: "+", said: "Added: ", row: "bg-good-soft", mark: "text-good" },
  removed: { Tag: "del", sign: "\u2212", said: "Removed: ", row: "bg-bad-soft", mark: "text-bad" },
} as const;

function Row({ kind, text }: DiffRow) {
  if (kind === "gap") return <p className="bg-sunken px-6 py-0.5 font-sans text-muted">{text}</p>;
  const { Tag, sign, said, row, mark } = LOOKS[kind];
  return (
    <div className={clsx("relative flex pr-2", row)}>
      <span aria-hidden className={clsx("w-6 shrink-0 text-center select-none", mark)}>
        {sign}
      </span>
      {said && <span className="sr-only select-none">{said}</span>}
      <Tag className="min-h-5 min-w-0 whitespace-pre-wrap no-underline wrap-anywhere">{text}</Tag>
    </div>
  );
}

type Props = { before: string; after: string; label?: string };

export function StarterDiff({ before, after, label = "Changes from the starter code" }: Props) {
  const rows = useMemo(() => diffRows(before, after), [before, after]);
  if (rows.length === 0) return <p className="text-xs text-muted">No line has changed.</p>;
  return (
    <figure
      aria-label={label}
      className="overflow-hidden rounded-md border bg-surface font-mono text-xs leading-5 text-ink"
    >
      {rows.map((row, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a line has nothing but its place
        <Row key={index} {...row} />
      ))}
    </figure>
  );
}
