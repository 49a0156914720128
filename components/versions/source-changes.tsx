import { useQuery } from "@tanstack/react-query";
import type { CellChange } from "@/lib/versions/cell-changes";
import type { FileChange } from "@/lib/versions/file-changes";
import { StarterDiff } from "../groups/starter-diff";
import { ErrorNotice } from "../ui/notice";
import { Loading } from "../ui/progress";
import { OutcomeBadge } from "../ui/tally";
import { sourceChangesQuery } from "./queries";

const KINDS = {
  added: { tone: "good", name: "Added" },
  removed: { tone: "bad", name: "Removed" },
  edited: { tone: "accent", name: "Changed" },
} as const;

function CellDiff({ kind, number, before, after, settings }: CellChange) {
  const title = `Cell ${number}, ${kind}`;
  return (
    <li className="flex flex-col gap-1">
      <p className="text-xs text-muted wrap-anywhere">{[title, ...settings].join(" · ")}</p>
      {before !== after && <StarterDiff {...{ before, after }} label={title} />}
    </li>
  );
}

const FileDiff = ({ path, kind, notes, cells, text }: FileChange) => (
  <li className="flex flex-col gap-2">
    <p className="flex flex-wrap items-center gap-x-2 gap-y-1 wrap-anywhere">
      <OutcomeBadge names={KINDS} outcome={kind} />
      <span className="font-medium">{path}</span>
      <span className="text-muted">
        {[...notes, ...(cells?.length === 0 && !text ? ["No cell has changed"] : [])].join(" · ")}
      </span>
    </p>
    {text && <StarterDiff {...text} label={`Changes to ${path}`} />}
    <ul className="flex flex-col gap-2.5 empty:hidden">
      {cells?.map((cell) => (
        <CellDiff key={`${cell.kind} ${cell.number}`} {...cell} />
      ))}
    </ul>
  </li>
);

type Props = { assignmentId: string; id: string; after: number };

export function SourceChanges({ assignmentId, id, after }: Props) {
  const { data: files, error } = useQuery(sourceChangesQuery(assignmentId, id, after));
  if (error) return <ErrorNotice error={error} />;
  if (!files) return <Loading>Comparing the files…</Loading>;
  if (files.length === 0) return <p className="text-muted">The files are the same.</p>;
  return (
    <ul aria-label="Changes to the files" className="flex flex-col gap-4">
      {files.map((file) => (
        <FileDiff key={file.path} {...file} />
      ))}
    </ul>
  );
}
